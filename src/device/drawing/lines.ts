// Shapes with straight sides, as users call them: check the input, then rasterize.

import { coordinate, MAX_COORDINATE } from "../checks/coordinates.js"
import { fillClipped } from "../raster/target.js"
import { paintTriangle } from "../raster/triangle.js"
import type { Canvas } from "./canvas.js"
import { colorIndex } from "./colors.js"

/** Fills a box. */
export function fillRect(
    image: Canvas,
    x: number,
    y: number,
    w: number,
    h: number,
    color?: number,
): void {
    // The usual arguments pass without a call for each.
    if ((x & MAX_COORDINATE) !== x) x = coordinate("x", x)
    if ((y & MAX_COORDINATE) !== y) y = coordinate("y", y)
    if ((w & MAX_COORDINATE) !== w) w = coordinate("w", w)
    if ((h & MAX_COORDINATE) !== h) h = coordinate("h", h)
    fillClipped(image, x, y, w, h, colorIndex(color, image))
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
    image._paintLine(x1, y1, x2, y2, colorIndex(color, image))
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
    // The usual arguments pass without a call for each.
    if ((x1 & MAX_COORDINATE) !== x1) x1 = coordinate("x1", x1)
    if ((y1 & MAX_COORDINATE) !== y1) y1 = coordinate("y1", y1)
    if ((x2 & MAX_COORDINATE) !== x2) x2 = coordinate("x2", x2)
    if ((y2 & MAX_COORDINATE) !== y2) y2 = coordinate("y2", y2)
    if ((x3 & MAX_COORDINATE) !== x3) x3 = coordinate("x3", x3)
    if ((y3 & MAX_COORDINATE) !== y3) y3 = coordinate("y3", y3)
    color = colorIndex(color, image)
    paintTriangle(image, { x: x1, y: y1 }, { x: x2, y: y2 }, { x: x3, y: y3 }, color)
    image._paintLine(x1, y1, x2, y2, color)
    image._paintLine(x2, y2, x3, y3, color)
    image._paintLine(x3, y3, x1, y1, color)
}
