// Where an arc's round ends are: discs as wide as the ring, whose centres lie on its two rays.
//
//              outer tip
//     ############+..
//     ############|   `.         The arc has the half of the disc on its own side of the ray.
//     #### centre +     )        Only the rest is painted, so `low` and `high` box that in.
//     ############|   .'
//     ############+''
//              inner tip

import { MAX_WHOLE_RADIUS } from "./mask.js"
import type { Arc, Rows } from "./ring.js"
import { sine } from "./sine.js"

/** Centres are kept to 1/4096 pixel: a radius of 15 bits and these leave room in 32. */
export const END_BITS = 12
export const PIXEL = 1 << END_BITS
/** The arc's own ray is true to 1/4096 radian: at the largest radius, to so many rows. */
const TIP_ROWS = 8

/** An end in x, or in y. Lengths are in 1/4096 pixel. */
export interface Extent {
    /** From the ring's centre. */
    centre: number
    /** From `centre` to where the ray meets the ring's outer edge. The inner tip is opposite. */
    tip: number
    /** From `centre`, the range that has all of the disc beyond the ray. The arc has the rest. */
    low: number
    high: number
}

export interface End {
    x: Extent
    y: Extent
}

/** An arc's first end and its last. */
export function endsOf(arc: Arc): End[] {
    const first = endOf(arc, arc.start, -1)
    const last = endOf(arc, (arc.start + arc.sweep) % 360, 1)
    // Only the ends of a large ring can share so many pixels that this pays.
    if (arc.outer > MAX_WHOLE_RADIUS && arc.sweep > 180) {
        meetHalfway(first.x, last.x)
        meetHalfway(first.y, last.y)
    }
    return [first, last]
}

/**
 * The first or the last of some rows that lie well between an end's tips, if there are any. Its disc
 * has all of the box of which the ray is a diagonal in those rows.
 */
export function rowsUnder(end: End, first: number, last: number): Rows | undefined {
    const centre = Math.abs(end.y.centre) >> END_BITS
    const half = (Math.abs(end.y.tip) >> END_BITS) - TIP_ROWS
    const from = Math.max(first, centre - half + 1)
    const to = Math.min(last, centre + half - 1)
    return from < to && (from === first || to === last) ? { first: from, end: to } : undefined
}

/** The end at 0..359 degrees of an arc that stops there clockwise (1), or anticlockwise (-1). */
function endOf(arc: Arc, degrees: number, clockwise: number): End {
    const across = sine(degrees + 90, 23)
    const down = sine(degrees, 23)
    return {
        x: extentOf(arc, across, -clockwise * down),
        y: extentOf(arc, down, clockwise * across),
    }
}

/** `part` is 2^23 times the ray's cosine or sine, and the end bulges to the sign of `front`. */
function extentOf(arc: Arc, part: number, front: number): Extent {
    const { inner, outer } = arc
    const width = outer - inner
    // The products are taken in two parts, to stay within 32 bits.
    const coarse = part >> 12
    const fine = part & 4095
    const centre = (inner + outer) * coarse + (((inner + outer) * fine) >> 12)
    const tip = width * coarse + ((width * fine) >> 12)
    // The arc's ray is true to 1/4096 radian, so at each tip to that tip's radius in these units.
    const error = front < 0 === tip > 0 ? outer : inner + (outer >> 8)
    const behind = Math.max(tip, -tip) + error
    const ahead = width << (END_BITS - 1)
    if (front < 0) return { centre, tip, low: -ahead, high: behind }
    return { centre, tip, low: -behind, high: ahead }
}

/** Where two ends face each other across less than half a turn, leaves each only its own side. */
function meetHalfway(a: Extent, b: Extent): void {
    const lower = a.centre < b.centre ? a : b
    const higher = lower === a ? b : a
    if (lower.high < -lower.low || higher.high > -higher.low) return
    const tips = a.tip + b.tip
    const halfway = ((higher.centre - lower.centre + Math.max(tips, -tips)) >> 1) + PIXEL
    lower.high = Math.min(lower.high, Math.max(halfway, -lower.low))
    higher.low = Math.max(higher.low, -Math.max(halfway, higher.high))
}
