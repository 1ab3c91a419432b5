// Shapes with straight sides, as users call them: check the input, then rasterize.

import { fillClipped } from "../raster/target.js"
import { paintTriangle } from "../raster/triangle.js"
import type { Canvas } from "./canvas.js"
import { colorIndex, coordinate } from "./input.js"

/** Fills a box. */
export function fillRect(
    image: Canvas,
    x: number,
    y: number,
    w: number,
    h: number,
    color?: number,
): void {
    x = coordinate("x", x)
    y = coordinate("y", y)
    w = coordinate("w", w)
    h = coordinate("h", h)
    fillClipped(image, x, y, w, h, colorIndex(color, image.bpp))
}

/** Draws the runtime's own line, with both of its ends. */
export function drawLine(
    image: Canvas,
    x1: number,
    y1: number,
    x2: number,
    y2: number,
    color?: number,
): void {
    x1 = coordinate("x1", x1)
    y1 = coordinate("y1", y1)
    x2 = coordinate("x2", x2)
    y2 = coordinate("y2", y2)
    image._paintLine(x1, y1, x2, y2, colorIndex(color, image.bpp))
}

/** Fills the pixels whose centres are in or on a triangle, and `drawLine` along each side. */
export function fillTriangle(
    image: Canvas,
    x1: number,
    y1: number,
    x2: number,
    y2: number,
    x3: number,
    y3: number,
    color?: number,
): void {
    const a = { x: coordinate("x1", x1), y: coordinate("y1", y1) }
    const b = { x: coordinate("x2", x2), y: coordinate("y2", y2) }
    const c = { x: coordinate("x3", x3), y: coordinate("y3", y3) }
    color = colorIndex(color, image.bpp)
    paintTriangle(image, a, b, c, color)
    image._paintLine(a.x, a.y, b.x, b.y, color)
    image._paintLine(b.x, b.y, c.x, c.y, color)
    image._paintLine(c.x, c.y, a.x, a.y, color)
}
