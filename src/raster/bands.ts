// A ring's lower right quarter, on a mask that is too small for all of it: one band of rows after
// another. The cost follows the rows and columns that are asked for, whatever the radius.

import { type Ring, reach } from "./ring.js"
import type { Target } from "./target.js"

/**
 * Paints the rows first..last, from column `left`, all counted from the ring's centre. After each
 * band it calls `use` with that band's first row.
 */
export function paintBands(
    mask: Target,
    ring: Ring,
    left: number,
    first: number,
    last: number,
    use: (top: number) => void,
): void {
    const { midpoint, outerLimit, innerLimit } = ring
    const { width, height, fillRect } = mask
    const right = left + width - 1
    // Rows that are all hole, or that the disc does not reach, are left out.
    const end = reach(outerLimit, -midpoint, left, first, last) + 1
    let row = reach(innerLimit, midpoint, right, first, end - 1) + 1
    const lastOfHole = reach(innerLimit, midpoint, left, row, end - 1)
    // The last columns of the disc and of the hole, which move left as the rows go down.
    let edge = reach(outerLimit, -midpoint, row, left, right)
    let hole = reach(innerLimit, midpoint, row, left, right)
    while (row < end) {
        const top = row
        const bottom = Math.min(top + height, end)
        fillRect(0, 0, width, height, 0)
        // Neither moves before row² reaches these, so the rows until then are painted together.
        let edgeMoves = 0
        let holeMoves = 0
        while (row < bottom) {
            const squared = row * row
            if (squared >= edgeMoves) {
                let room = outerLimit - squared
                if (midpoint) room += Math.max(edge, row)
                while (edge * edge >= room) edge--
                edgeMoves = outerLimit - edge * edge
            }
            if (squared >= holeMoves) {
                let room = innerLimit - squared
                if (midpoint) room -= Math.max(hole, row)
                holeMoves = bottom * bottom
                if (row > lastOfHole) hole = left - 1
                else {
                    while (hole * hole >= room) hole--
                    holeMoves = Math.min(
                        holeMoves,
                        innerLimit - hole * hole - midpoint * ring.inner,
                    )
                }
            }
            const y = row
            const moves = Math.min(edgeMoves, holeMoves)
            for (row++; row * row < moves; ) row++
            fillRect(hole + 1 - left, y - top, edge - hole, row - y, 1)
        }
        use(top)
    }
}
