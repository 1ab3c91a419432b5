// A convex shape whose corners lie between pixels, as one run for each column or row that it covers.

import type { Target } from "./target.js"

/** Corners are given in 1/16384 pixel, which leaves room in 32 bits for a centre plus a radius. */
export const CORNER_BITS = 14
const ONE = 1 << CORNER_BITS

/**
 * Paints the pixels whose centres are within four corners. The target must clip.
 *
 * @param corners In order round the shape, two numbers each: which line, and where along it. The
 *   side that leaves the first line forwards through the list must be where the runs end.
 * @param isColumns Whether the lines are columns, and not rows.
 */
export function paintQuad(
    target: Target,
    corners: number[],
    isColumns: boolean,
    color: number,
): void {
    const fill = target.fillRect
    let start = 0
    for (let i = 2; i < 8; i += 2) if (corners[i] < corners[start]) start = i
    const furthest = Math.max(Math.max(corners[0], corners[2]), Math.max(corners[4], corners[6]))
    const end = Math.min(
        (furthest + ONE - 1) >> CORNER_BITS,
        isColumns ? target.width : target.height,
    )
    let line = Math.max(0, (corners[start] + ONE - 1) >> CORNER_BITS)

    // Two sides bound each run. Each is followed up to its corner, and then replaced by the next.
    let fromCorner = start
    let toCorner = start
    let from = 0
    let to = 0
    let fromStep = 0
    let toStep = 0
    while (line < end) {
        const at = line << CORNER_BITS
        if (corners[fromCorner] <= at) {
            while (corners[fromCorner] <= at) fromCorner = (fromCorner + 6) & 7
            const before = (fromCorner + 2) & 7
            const rise = corners[fromCorner + 1] - corners[before + 1]
            const run = corners[fromCorner] - corners[before]
            from = corners[before + 1] + Math.floor((rise * (at - corners[before])) / run) + ONE - 1
            fromStep = Math.floor((rise * ONE) / run)
        }
        if (corners[toCorner] <= at) {
            while (corners[toCorner] <= at) toCorner = (toCorner + 2) & 7
            const before = (toCorner + 6) & 7
            const rise = corners[toCorner + 1] - corners[before + 1]
            const run = corners[toCorner] - corners[before]
            to = corners[before + 1] + Math.floor((rise * (at - corners[before])) / run) + ONE - 1
            toStep = Math.floor((rise * ONE) / run)
        }
        const corner = Math.min(corners[fromCorner], corners[toCorner])
        const stop = Math.min(end, (corner + ONE - 1) >> CORNER_BITS)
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
