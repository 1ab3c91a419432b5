// Shapes that fit a box, as users call them: check the input, then rasterize.

import { coordinate, MAX_COORDINATE, MAX_ELLIPSE_SIDE } from "../checks/coordinates.js"
import { whole } from "../checks/numbers.js"
import { paintEllipse } from "../raster/ellipse.js"
import { paintRoundRect } from "../raster/round-rect.js"
import type { Canvas } from "./canvas.js"
import { colorIndex } from "./colors.js"

/** Draws the edge of `fillEllipse`. */
export function drawEllipse(
    image: Canvas,
    x: number,
    y: number,
    w: number,
    h: number,
    color?: number,
): void {
    ellipse(image, x, y, w, h, color, false)
}

/** Fills the ellipse that fits a box. */
export function fillEllipse(
    image: Canvas,
    x: number,
    y: number,
    w: number,
    h: number,
    color?: number,
): void {
    ellipse(image, x, y, w, h, color, true)
}

/** Draws the edge of `fillRoundRect`. */
export function drawRoundRect(
    image: Canvas,
    x: number,
    y: number,
    w: number,
    h: number,
    r: number,
    color?: number,
): void {
    roundRect(image, x, y, w, h, r, color, false)
}

/** Fills a box whose corners are quarters of `fillCircle`, with r clamped to fit. */
export function fillRoundRect(
    image: Canvas,
    x: number,
    y: number,
    w: number,
    h: number,
    r: number,
    color?: number,
): void {
    roundRect(image, x, y, w, h, r, color, true)
}

function ellipse(
    image: Canvas,
    x: number,
    y: number,
    w: number,
    h: number,
    color: number | undefined,
    filled: boolean,
): void {
    x = coordinate("x", x)
    y = coordinate("y", y)
    w = whole("w", w, -MAX_COORDINATE, MAX_ELLIPSE_SIDE)
    h = whole("h", h, -MAX_COORDINATE, MAX_ELLIPSE_SIDE)
    color = colorIndex(color, image)
    if (w > 0 && h > 0) paintEllipse(image, x, y, w, h, color, filled)
}

function roundRect(
    image: Canvas,
    x: number,
    y: number,
    w: number,
    h: number,
    r: number,
    color: number | undefined,
    filled: boolean,
): void {
    x = coordinate("x", x)
    y = coordinate("y", y)
    w = coordinate("w", w)
    h = coordinate("h", h)
    r = coordinate("r", r)
    color = colorIndex(color, image)
    if (w > 0 && h > 0) paintRoundRect(image, x, y, w, h, r, color, filled)
}
