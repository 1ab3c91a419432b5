// Ticks and needles as users call them: check the input, then rasterize each layer.

import { coordinate, MAX_COORDINATE, withinTurn } from "../checks/coordinates.js"
import { finite, whole } from "../checks/numbers.js"
import { aim, DEGREE, type Needle, paintNeedle } from "../raster/needle.js"
import type { Canvas } from "./canvas.js"
import { ERASE, INK, layeredColor } from "./colors.js"

const MAX_WIDTH = 255

/** Fills a bar along a ray. The angle keeps its fraction, and a negative `inner` gives a tail. */
export function fillRadial(
    image: Canvas,
    cx: number,
    cy: number,
    inner: number,
    outer: number,
    angle: number,
    width: number,
    color?: number,
): void {
    const needle = checkNeedle(cx, cy, inner, outer, angle, width)
    needle.tip = needle.width
    paint(image, needle, color)
}

/** Like `fillRadial`, but it narrows from `width` at `inner` to 1 at `outer`. */
export function fillNeedle(
    image: Canvas,
    cx: number,
    cy: number,
    inner: number,
    outer: number,
    angle: number,
    width: number,
    color?: number,
): void {
    paint(image, checkNeedle(cx, cy, inner, outer, angle, width), color)
}

function checkNeedle(
    cx: number,
    cy: number,
    inner: number,
    outer: number,
    angle: number,
    width: number,
): Needle {
    // The usual arguments pass without a call.
    if ((cx & MAX_COORDINATE) !== cx) cx = coordinate("cx", cx)
    if ((cy & MAX_COORDINATE) !== cy) cy = coordinate("cy", cy)
    if ((inner << 17) >> 17 !== inner) inner = coordinate("inner", inner)
    if ((outer & MAX_COORDINATE) !== outer) outer = coordinate("outer", outer)
    if ((width & MAX_WIDTH) !== width || !width) width = whole("width", width, 1, MAX_WIDTH)
    // This refuses what is no angle. After these lines there are no more fractions.
    if (angle - angle !== 0 || typeof angle !== "number") finite("angle", angle)
    const floor = Math.floor(angle)
    const wholeAngle = (floor & MAX_COORDINATE) === floor ? floor % 360 : withinTurn(floor)
    const needle = { inner, outer, width, tip: 1 } as Needle
    aim(needle, cx, cy, wholeAngle, Math.floor((angle - floor) * DEGREE))
    return needle
}

function paint(image: Canvas, needle: Needle, color: number | undefined): void {
    color = layeredColor(color, image)
    if (needle.inner > needle.outer) return
    if (color < INK) paintNeedle(image, needle, 3, color)
    else if (color === ERASE) paintNeedle(image, needle, 5, 0)
    else
        for (let faded = 2; faded >= 0; faded--)
            paintNeedle(image, needle, 2 * faded + 1, color - INK + faded)
}
