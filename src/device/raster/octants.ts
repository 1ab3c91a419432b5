// Rings that fit their target, or a mask that clips. Only the octant below 3 o'clock is walked, in bands of equal rows.
// Each band is mirrored in the diagonal, and for a whole ring in both axes too.
//
//          \  |  /
//         6 \ | / 7      1 is walked, downwards from the centre row
//        5   \|/   8     2 is 1 with x and y exchanged
//       ------+------    3 to 8 are those two with x, y or both negated
//        4   /|\   1
//         3 / | \ 2
//          /  |  \

import type { Ring } from "./ring.js"
import type { DrawTarget } from "./target.js"

/** Whether all of a circle is on the target. */
export function fits(target: DrawTarget, cx: number, cy: number, r: number): boolean {
    return ((cx - r) | (cy - r) | (target.width - 1 - cx - r) | (target.height - 1 - cy - r)) >= 0
}

/** Paints a ring about (cx, cy), each pixel once; or only its lower right quarter, on a mask. */
export function paintOctants(
    target: DrawTarget,
    ring: Ring,
    cx: number,
    cy: number,
    color: number,
    isWhole: boolean,
): void {
    const { inner, outer, midpoint, outerLimit, innerLimit } = ring
    const fill = target.fillRect
    const near = inner || 1
    const arm = outer - near + 1
    if (inner === 0) fill(cx, cy, 1, 1, color)
    if (arm === 0) return
    fill(cx + near, cy, arm, 1, color)
    fill(cx, cy + near, 1, arm, color)
    if (isWhole) {
        fill(cx - outer, cy, arm, 1, color)
        fill(cx, cy - outer, 1, arm, color)
    }

    // `edge` and `hole` are the last columns of the disc and of the hole. Up to the diagonal each
    // moves by one a row at most, when row² reaches `edgeMoves` or `holeMoves`.
    let edge = outer
    let hole = inner - 1
    let edgeMoves = outerLimit - edge * (edge - midpoint)
    let holeMoves = innerLimit - hole * (hole + midpoint)
    let diagonals = 0
    let row = 1
    while (true) {
        if (row * row >= edgeMoves) {
            edge--
            edgeMoves = outerLimit - edge * (edge - midpoint)
        }
        if (row * row >= holeMoves) {
            hole--
            holeMoves = innerLimit - hole * (hole + midpoint)
        }
        if (edge < row) break

        let end = row + 1
        let from = hole + 1
        if (from > row) {
            const moves = Math.min(edgeMoves, holeMoves)
            while (end * end < moves && end < from) end++
        } else if (!isWhole) {
            // Past the hole, a mask's bands may overlap on the diagonal.
            from = row
            while (end * end < edgeMoves && end <= edge) end++
        } else {
            // A pixel on the diagonal is its own mirror image, so it is left for a line.
            diagonals++
            from = end
        }
        const w = edge + 1 - from
        const h = end - row
        if (w > 0) {
            fill(cx + from, cy + row, w, h, color)
            fill(cx + row, cy + from, h, w, color)
            if (isWhole) {
                const left = cx + 1 - end
                const top = cy + 1 - end
                fill(cx + from, top, w, h, color)
                fill(cx - edge, top, w, h, color)
                fill(cx - edge, cy + row, w, h, color)
                fill(cx + row, cy - edge, h, w, color)
                fill(left, cy - edge, h, w, color)
                fill(left, cy + from, h, w, color)
            }
        }
        row = end
    }

    if (diagonals === 0) return
    const line = target.drawLine
    const first = row - diagonals
    const last = row - 1
    line(cx + first, cy + first, cx + last, cy + last, color)
    line(cx + first, cy - first, cx + last, cy - last, color)
    line(cx - first, cy + first, cx - last, cy + last, color)
    line(cx - first, cy - first, cx - last, cy - last, color)
}
