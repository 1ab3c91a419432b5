// An anti-aliased ring's lower right quarter, on a mask that is too small for all of it: one band of rows
// after another. The cost follows the rows and columns that are asked for, whatever the radius.

import { type Ring, reach } from "./ring.js"
import type { DrawTarget } from "./target.js"

/** A ring's disc or its hole: the pixels with a² + b² < limit. Rows and columns count from the centre. */
interface Disc {
    limit: number
    /** Its edge crosses the mask in the rows from..to-1. Those above are all disc. */
    from: number
    to: number
    /** Its last column in the row that was painted last. */
    edge: number
}

/**
 * Paints the rows first..last, from column `left`, all counted from the ring's centre. After each
 * band it calls `use` with that band's first row.
 */
export function paintBands(
    mask: DrawTarget,
    ring: Ring,
    left: number,
    first: number,
    last: number,
    use: (top: number) => void,
): void {
    const right = left + mask.width - 1
    const discOf = (limit: number): Disc => {
        const from = reach(limit, 0, right, first, last) + 1
        const to = reach(limit, 0, left, from, last) + 1
        return { limit, from, to, edge: reach(limit, 0, from, left, right) }
    }
    const disc = discOf(ring.outerLimit)
    const hole = discOf(ring.innerLimit)
    // Rows that are all hole, or that the disc does not reach, are left out.
    for (let top = hole.from; top < disc.to; top += mask.height) {
        mask.fillRect(0, 0, mask.width, mask.height, 0)
        paintBand(mask, disc, left, top, 1)
        paintBand(mask, hole, left, top, 0)
        use(top)
    }
}

/** Paints a disc's next rows, on a mask that begins at column `left` and row `top`. */
function paintBand(mask: DrawTarget, disc: Disc, left: number, top: number, color: number): void {
    const { limit } = disc
    const fill = mask.fillRect
    const end = Math.min(top + mask.height, disc.to)
    if (end <= top) return
    let { edge } = disc
    let row = Math.max(top, disc.from)
    fill(0, 0, mask.width, row - top, color)
    // With the first column done, a row's length is just `edge`, which spares the loop a sum.
    fill(0, 0, 1, end - top, color)
    for (const x = 1 - left; row < end; row++) {
        for (const room = limit - row * row; edge * edge >= room; ) edge--
        fill(x, row - top, edge, 1, color)
    }
    disc.edge = edge
}
