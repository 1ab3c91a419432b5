// A convex shape whose corners lie between pixels, as one run for each column or row that it covers.

import type { DrawTarget } from "./target.js"

/** Corners are given in 1/16384 pixel, which leaves room in 32 bits for a centre plus a radius. */
export const CORNER_BITS = 14
const ONE = 1 << CORNER_BITS
const ROUND_UP = ONE - 1

/**
 * Paints the pixels whose centres are within four corners. The target must clip.
 *
 * @param corners In order round the shape, two numbers each: which line, and where along it. The
 *   side that leaves the first line forwards through the list must be where the runs end.
 * @param isColumns Whether the lines are columns, and not rows.
 */
export function paintQuad(
    target: DrawTarget,
    corners: number[],
    isColumns: boolean,
    color: number,
): void {
    const fill = target.fillRect
    let start = 0
    let furthest = corners[0]
    for (let i = 2; i < 8; i += 2) {
        const corner = corners[i]
        if (corner < corners[start]) start = i
        else if (corner > furthest) furthest = corner
    }
    const lines = isColumns ? target.width : target.height
    const end = Math.min((furthest + ROUND_UP) >> CORNER_BITS, lines)
    let line = Math.max(0, (corners[start] + ROUND_UP) >> CORNER_BITS)

    // Two sides bound each run. Each is followed up to its corner, and then replaced by the next.
    let fromCorner = start
    let toCorner = start
    let fromEnd = corners[start]
    let toEnd = fromEnd
    let from = 0
    let to = 0
    let fromStep = 0
    let toStep = 0
    while (line < end) {
        const at = line << CORNER_BITS
        while (fromEnd <= at) {
            const first = fromEnd
            const along = corners[fromCorner + 1]
            fromCorner = (fromCorner + 6) & 7
            fromEnd = corners[fromCorner]
            if (fromEnd <= at) continue
            const rise = corners[fromCorner + 1] - along
            fromStep = Math.floor((rise * ONE) / (fromEnd - first))
            from = along + ROUND_UP + Math.floor((rise * (at - first)) / (fromEnd - first))
        }
        while (toEnd <= at) {
            const first = toEnd
            const along = corners[toCorner + 1]
            toCorner = (toCorner + 2) & 7
            toEnd = corners[toCorner]
            if (toEnd <= at) continue
            const rise = corners[toCorner + 1] - along
            toStep = Math.floor((rise * ONE) / (toEnd - first))
            to = along + ROUND_UP + Math.floor((rise * (at - first)) / (toEnd - first))
        }
        const stop = Math.min(end, (Math.min(fromEnd, toEnd) + ROUND_UP) >> CORNER_BITS)
        // The loop stands twice, since a test in it would add a tenth to a needle's time.
        if (isColumns) {
            for (; line < stop; line++) {
                const y = from >> CORNER_BITS
                fill(line, y, 1, (to >> CORNER_BITS) - y, color)
                from += fromStep
                to += toStep
            }
        } else {
            for (; line < stop; line++) {
                const x = from >> CORNER_BITS
                fill(x, line, (to >> CORNER_BITS) - x, 1, color)
                from += fromStep
                to += toStep
            }
        }
    }
}
