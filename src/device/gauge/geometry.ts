// A gauge's radii, all in proportion to its own. From the outside in:
//
//     margin | band: a ring's track, or a needle's zones | ticks | numbers, reading and needle

import { coordinate } from "../checks/coordinates.js"
import { whole } from "../checks/numbers.js"
import type { Settings } from "./options.js"

export interface Rect {
    x: number
    y: number
    w: number
    h: number
}

export interface Geometry {
    cx: number
    cy: number
    radius: number
    /** The band. */
    outer: number
    inner: number
    tickOuter: number
    tickInner: number
    /** Within this radius nothing touches the band or the ticks. */
    clear: number
    /** Where the reading goes on a screen that is too low to have it in the dial. */
    aside?: Rect
    /** The screen. */
    width: number
    height: number
}

/** The track shows by this many pixels on each side of the bar. */
export const INSET = 2
/** A smaller dial cannot hold three characters of the built-in font. */
const MIN_RADIUS = 18
/** One with its reading aside needs room only for a bar or a needle. */
const MIN_RADIUS_ASIDE = 7

export function geometryOf(
    settings: Settings,
    width: number,
    height: number,
    isMono: boolean,
): Geometry {
    const isPlaced = (settings.cx ?? settings.cy ?? settings.radius) !== undefined
    const isLow = !isPlaced && (height - 1) >> 1 < MIN_RADIUS && width > height
    const cx = coordinate("cx", settings.cx ?? (isLow ? height : width) >> 1)
    const cy = coordinate("cy", settings.cy ?? height >> 1)
    const room = Math.min(Math.min(cx, width - 1 - cx), Math.min(cy, height - 1 - cy))
    const least = isLow ? MIN_RADIUS_ASIDE : MIN_RADIUS
    if (settings.radius === undefined && room < least)
        throw new Error(
            "the screen is too narrow for a Gauge, which needs 18 pixels on each side of its centre; a PrebuiltGauge may fit",
        )
    const radius = whole("radius", settings.radius ?? room, least, 999)

    const outer = isMono ? radius : radius - Math.min(6, Math.floor(radius / 10))
    // A bar is an even number of pixels wide: see bar-pointer.ts.
    const bar = 2 * Math.floor((radius + 5) / 17) + 2
    const band = settings.isNeedle ? Math.max(3, Math.floor(radius / 14)) : bar + 2 * INSET
    const inner = outer + 1 - (isMono && settings.isNeedle && !settings.zones.length ? 1 : band)
    const tickOuter = isMono && settings.isNeedle ? outer : inner - 2 - (radius >> 6)
    const tickInner = Math.min(tickOuter, inner) - Math.floor((radius + 12) / 14)
    const clear = (settings.ticks ? tickInner : inner) - (isMono ? 2 : 3)
    const aside = isLow ? { x: height + 1, y: 0, w: width - height - 1, h: height } : undefined
    return { cx, cy, radius, outer, inner, tickOuter, tickInner, clear, aside, width, height }
}

export function overlap(a: Rect, b: Rect, gap: number): boolean {
    const across = a.x < b.x + b.w + gap && b.x < a.x + a.w + gap
    return across && a.y < b.y + b.h + gap && b.y < a.y + a.h + gap
}

/** Whether all of a box is within a distance of the gauge's centre. */
export function isWithin(geometry: Geometry, box: Rect, distance: number): boolean {
    const across = Math.max(geometry.cx - box.x, box.x + box.w - 1 - geometry.cx)
    const down = Math.max(geometry.cy - box.y, box.y + box.h - 1 - geometry.cy)
    return across * across + down * down <= distance * distance
}

export function isInSight(geometry: Geometry, box: Rect): boolean {
    return (
        (box.x | box.y | (geometry.width - box.x - box.w) | (geometry.height - box.y - box.h)) >= 0
    )
}
