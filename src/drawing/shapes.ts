// The shapes as users call them: check the input, then rasterize.

import { whole } from "../input/whole.js"
import { paintArc } from "../raster/arc.js"
import { paintDisc, paintOutline } from "../raster/circle.js"
import { paintEllipse } from "../raster/ellipse.js"
import { paintRing } from "../raster/ring.js"
import { paintRoundRect } from "../raster/round-rect.js"
import type { RingPainter, Target } from "../raster/target.js"
import { colorIndex, coordinate, MAX_COORDINATE, MAX_ELLIPSE_SIDE, packAngles } from "./input.js"

/** An image that shapes can be drawn on. */
export interface Canvas extends Target {
    /** Bits a pixel. */
    readonly bpp: number
    /** Private to this library: gives `paint`'s pixels by the quickest way that the runtime has. */
    _paintRing(
        paint: RingPainter,
        cx: number,
        cy: number,
        inner: number,
        outer: number,
        color: number,
        angles: number,
    ): void
}

/** Draws the midpoint circle of radius r. */
export function drawCircle(image: Canvas, cx: number, cy: number, r: number, color?: number): void {
    // The usual arguments pass without a call, which would cost more than a cached circle does.
    if ((cx << 17) >> 17 !== cx) cx = coordinate("cx", cx)
    if ((cy << 17) >> 17 !== cy) cy = coordinate("cy", cy)
    if ((r & MAX_COORDINATE) !== r) r = coordinate("r", r)
    if (color === undefined) color = 1
    else if ((color & ((1 << image.bpp) - 1)) !== color) color = colorIndex(color, image.bpp)
    if (r >= 0) image._paintRing(paintOutline, cx, cy, r, r, color, 0)
}

/** Fills the disc whose edge is `drawCircle`. */
export function fillCircle(image: Canvas, cx: number, cy: number, r: number, color?: number): void {
    ring(paintDisc, image, cx, cy, 0, coordinate("r", r), color, 0)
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
    ring(paintRing, image, cx, cy, coordinate("inner", inner), coordinate("outer", outer), color, 0)
}

/** Draws the part of `drawCircle` in [start, end): degrees, clockwise from 3 o'clock. */
export function drawArc(
    image: Canvas,
    cx: number,
    cy: number,
    r: number,
    start: number,
    end: number,
    color?: number,
): void {
    r = coordinate("r", r)
    const angles = packAngles(start, end)
    ring(angles === 0 ? paintOutline : paintArc, image, cx, cy, r, r, color, angles)
}

/** Fills the part of `fillRing` in [start, end). Inner 0 gives a pie slice. */
export function fillArc(
    image: Canvas,
    cx: number,
    cy: number,
    inner: number,
    outer: number,
    start: number,
    end: number,
    color?: number,
): void {
    inner = coordinate("inner", inner)
    outer = coordinate("outer", outer)
    const angles = packAngles(start, end)
    ring(angles === 0 ? paintRing : paintArc, image, cx, cy, inner, outer, color, angles)
}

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

function ring(
    paint: RingPainter,
    image: Canvas,
    cx: number,
    cy: number,
    inner: number,
    outer: number,
    color: number | undefined,
    angles: number,
): void {
    cx = coordinate("cx", cx)
    cy = coordinate("cy", cy)
    color = colorIndex(color, image.bpp)
    if (inner >= 0 && inner <= outer && angles >= 0) {
        image._paintRing(paint, cx, cy, inner, outer, color, angles)
    }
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
    color = colorIndex(color, image.bpp)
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
    color = colorIndex(color, image.bpp)
    if (w > 0 && h > 0) paintRoundRect(image, x, y, w, h, r, color, filled)
}
