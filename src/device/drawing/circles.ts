// Whole circles as users call them: check the input, then rasterize.

import { coordinate, MAX_COORDINATE } from "../checks/coordinates.js"
import { paintDisc, paintOutline, paintRing } from "../raster/circle.js"
import type { RingPainter } from "../raster/target.js"
import type { Canvas } from "./canvas.js"
import { colorOrInk, INK } from "./colors.js"

/** Draws the midpoint circle of radius r. */
export function drawCircle(image: Canvas, cx: number, cy: number, r: number, color?: number): void {
    // The usual arguments pass without a call, which would cost more than a cached circle does.
    if ((cx << 17) >> 17 !== cx) cx = coordinate("cx", cx)
    if ((cy << 17) >> 17 !== cy) cy = coordinate("cy", cy)
    if ((r & MAX_COORDINATE) !== r) r = coordinate("r", r)
    if (color === undefined) color = 1
    else if ((color & ((1 << image.bpp) - 1)) !== color) color = colorOrInk(color, image)
    if (r < 0) return
    if (color < INK) image._paintRing(paintOutline, cx, cy, r, r, color)
    else image._antiAliasing.paintRing(image, cx, cy, r, r, color)
}

/** Fills the disc whose edge is `drawCircle`. */
export function fillCircle(image: Canvas, cx: number, cy: number, r: number, color?: number): void {
    if ((r & MAX_COORDINATE) !== r) r = coordinate("r", r)
    ring(paintDisc, image, cx, cy, 0, r, color)
}

/** Fills the circles of radius `inner` and `outer`, and all between. */
export function fillRing(
    image: Canvas,
    cx: number,
    cy: number,
    inner: number,
    outer: number,
    color?: number,
): void {
    inner = coordinate("inner", inner)
    outer = coordinate("outer", outer)
    ring(paintRing, image, cx, cy, inner, outer, color)
}

function ring(
    paint: RingPainter,
    image: Canvas,
    cx: number,
    cy: number,
    inner: number,
    outer: number,
    color: number | undefined,
): void {
    if ((cx & MAX_COORDINATE) !== cx) cx = coordinate("cx", cx)
    if ((cy & MAX_COORDINATE) !== cy) cy = coordinate("cy", cy)
    if (color === undefined) color = 1
    else if ((color & ((1 << image.bpp) - 1)) !== color) color = colorOrInk(color, image)
    if (inner < 0 || inner > outer) return
    if (color < INK) image._paintRing(paint, cx, cy, inner, outer, color)
    else image._antiAliasing.paintRing(image, cx, cy, inner, outer, color)
}
