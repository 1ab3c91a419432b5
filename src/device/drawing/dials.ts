// From a reading to an angle, and from an angle to a point or a line.

import { coordinate, degrees, MAX_COORDINATE, withinTurn } from "../checks/coordinates.js"
import { finite, roundHalfUp } from "../checks/numbers.js"
import { sine } from "../raster/sine.js"
import type { Canvas } from "./canvas.js"
import { colorIndex } from "./colors.js"

const HALF = 1 << 14
/** Enough to make any angle of 15 bits positive. */
const MANY_TURNS = 46 * 360

/** The whole angle from `start` to `end` for a value, which is first clamped to min..max. */
export function dialAngle(
    value: number,
    min: number,
    max: number,
    start: number,
    end: number,
): number {
    finite("value", value)
    finite("min", min)
    finite("max", max)
    start = degrees("start", start)
    end = degrees("end", end)
    if (min < max ? value >= max : value <= max && min > max) return end
    if (min < max ? value <= min : value >= min || min === max) return start
    // Multiplying first keeps a half exact. Only near the largest numbers does that overflow.
    const angle = start + ((end - start) * (value - min)) / (max - min)
    if (angle - angle === 0) return roundHalfUp(angle)
    const part = (value / 2 - min / 2) / (max / 2 - min / 2)
    return roundHalfUp(start * (1 - part) + end * part)
}

/** The pixel nearest to a point of a circle. A negative r gives the opposite side. */
export function pointOnCircle(
    cx: number,
    cy: number,
    r: number,
    angle: number,
): { x: number; y: number } {
    // A dial has dozens of points, so the usual arguments pass without a call.
    if ((cx & MAX_COORDINATE) !== cx) cx = coordinate("cx", cx)
    if ((cy & MAX_COORDINATE) !== cy) cy = coordinate("cy", cy)
    if ((r & MAX_COORDINATE) !== r) r = coordinate("r", r)
    if ((angle << 17) >> 17 === angle) angle = (angle + MANY_TURNS) % 360
    else angle = withinTurn(degrees("angle", angle))
    return {
        x: cx + ((r * sine(angle + 90, 15) + HALF) >> 15),
        y: cy + ((r * sine(angle, 15) + HALF) >> 15),
    }
}

/** Draws a tick or a hand: the line between two `pointOnCircle`s at one angle. */
export function drawRadial(
    image: Canvas,
    cx: number,
    cy: number,
    inner: number,
    outer: number,
    angle: number,
    color?: number,
): void {
    if ((cx & MAX_COORDINATE) !== cx) cx = coordinate("cx", cx)
    if ((cy & MAX_COORDINATE) !== cy) cy = coordinate("cy", cy)
    if ((inner << 17) >> 17 !== inner) inner = coordinate("inner", inner)
    if ((outer & MAX_COORDINATE) !== outer) outer = coordinate("outer", outer)
    if ((angle << 17) >> 17 === angle) angle = (angle + MANY_TURNS) % 360
    else angle = withinTurn(degrees("angle", angle))
    if (color === undefined) color = 1
    else if ((color & ((1 << image.bpp) - 1)) !== color) color = colorIndex(color, image)
    const across = sine(angle + 90, 15)
    const down = sine(angle, 15)
    image._paintLine(
        cx + ((inner * across + HALF) >> 15),
        cy + ((inner * down + HALF) >> 15),
        cx + ((outer * across + HALF) >> 15),
        cy + ((outer * down + HALF) >> 15),
        color,
    )
}
