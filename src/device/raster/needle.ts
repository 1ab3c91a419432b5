// Bars and needles along a ray. The pixels that have at least some coverage are a trapezium, so an
// anti-aliased one is three of those, each a third of a pixel within the last.
//
//            +--------.......___
//      v ^   |                  ```---+        u runs along the ray, and v across it.
//        |   + inner            outer +        Both are in sixths of a pixel.
//        +-> |               ___...---+
//         u  +--------```````

import { CORNER_BITS, paintQuad } from "./quad.js"
import { sine } from "./sine.js"
import type { DrawTarget } from "./target.js"

/** The sine table's unit. */
export const UNIT = 1 << 23
/** A degree in radians, in that unit. */
export const DEGREE = 146409
/** From sixths times a sine to a corner's unit. */
const TO_CORNER = 6 << (23 - CORNER_BITS)

export interface Needle {
    inner: number
    outer: number
    /** Its widths at those two. */
    width: number
    tip: number
    /** It is painted in the lines of which it crosses fewest: columns if it is steep, or else rows. */
    isColumns: boolean
    /** The centre and the ray's direction: first across those lines, and then along them. */
    line: number
    at: number
    across: number
    along: number
}

/** Points a needle from (cx, cy) at 0..359 degrees, and `beyond`/`DEGREE` of a degree more. */
export function aim(needle: Needle, cx: number, cy: number, degrees: number, beyond: number): void {
    const wholeX = sine(degrees + 90, 23)
    const wholeY = sine(degrees, 23)
    // For so small a further angle, its sine is itself and its cosine is 1 less half its square.
    const cosine = UNIT - Math.floor((beyond * beyond) / (2 * UNIT))
    const x = Math.floor((wholeX * cosine - wholeY * beyond) / UNIT)
    const y = Math.floor((wholeY * cosine + wholeX * beyond) / UNIT)
    const isColumns = Math.abs(x) < Math.abs(y)
    needle.isColumns = isColumns
    needle.line = (isColumns ? cx : cy) << CORNER_BITS
    needle.at = (isColumns ? cy : cx) << CORNER_BITS
    needle.across = isColumns ? x : y
    needle.along = isColumns ? y : x
}

/** Paints the pixels up to `sixths`/6 beyond its ends, and that less a half beyond its sides. */
export function paintNeedle(
    target: DrawTarget,
    needle: Needle,
    sixths: number,
    color: number,
): void {
    const { width, tip } = needle
    const inner = 6 * needle.inner
    const outer = 6 * needle.outer
    const wide = 3 * width - 3 + sixths
    const narrow = 3 * tip - 3 + sixths
    // Beyond its ends a needle stops narrowing. That shows only if it narrows fast. With
    // sides that close in by a tenth of a pixel for each along it, or less, the error is below 1/12.
    if (30 * (width - tip) <= outer - inner) {
        paintPart(target, needle, inner - sixths, outer + sixths, wide, narrow, color)
        return
    }
    paintPart(target, needle, inner - sixths, inner, wide, wide, color)
    paintPart(target, needle, inner, outer, wide, narrow, color)
    paintPart(target, needle, outer, outer + sixths, narrow, narrow, color)
}

/** The trapezium from u = `near` to `far`, which reaches `wide` and `narrow` to each side there. */
function paintPart(
    target: DrawTarget,
    needle: Needle,
    near: number,
    far: number,
    wide: number,
    narrow: number,
    color: number,
): void {
    const { line, at, across, along } = needle
    const nearLine = line + Math.floor((near * across) / TO_CORNER)
    const nearAt = at + Math.floor((near * along) / TO_CORNER)
    const farLine = line + Math.floor((far * across) / TO_CORNER)
    const farAt = at + Math.floor((far * along) / TO_CORNER)
    // One unit more keeps the pixels that lie exactly on an upright or level side.
    const more = along < 0 ? -1 : 1
    const wideLine = Math.floor((wide * along) / TO_CORNER) + more
    const wideAt = Math.floor((wide * across) / TO_CORNER)
    const narrowLine = Math.floor((narrow * along) / TO_CORNER) + more
    const narrowAt = Math.floor((narrow * across) / TO_CORNER)
    // biome-ignore format: one corner a row
    const corners = [
        nearLine - wideLine, nearAt + wideAt,
        farLine - narrowLine, farAt + narrowAt,
        farLine + narrowLine, farAt - narrowAt,
        nearLine + wideLine, nearAt - wideAt,
    ]
    paintQuad(target, corners, needle.isColumns, color)
}
