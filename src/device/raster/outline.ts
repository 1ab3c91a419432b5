// A midpoint circle of any size and place, a visible row at a time. The ring scanner gives the same
// pixels, but this is half its size, which the smallest programs need.
// Here `if` stands for min, max and &&, which cost twice as much.

import { reach } from "./ring.js"
import type { DrawTarget } from "./target.js"

/** Paints the edge of the disc of radius r, which is 1 or more. */
export function scanOutline(
    target: DrawTarget,
    cx: number,
    cy: number,
    r: number,
    color: number,
): void {
    const { width, height, fillRect } = target
    const limit = r * r
    // Where the circle is this steep, rows with the same edge are painted together.
    const steepRows = r >> 1
    const past = cx + 1
    const near = Math.max(0, Math.max(past - width, -cx))
    // One column past the target, where an edge that is cut off can come to rest.
    const far = Math.min(r, Math.max(past, width - cx))

    for (let direction = -1; direction <= 1; direction += 2) {
        let row = direction > 0 ? Math.max(0, -cy) : Math.max(1, cy - height + 1)
        const last = reach(limit, -1, near, row, Math.min(r, direction > 0 ? height - 1 - cy : cy))
        if (far < r) row = Math.max(row, reach(limit, -1, far, row, last + 1))
        if (row > last) continue

        // Each row looks at the next, whose last column is where this one's run begins.
        let next = reach(limit, -1, row, near, far)
        while (row <= last) {
            const edge = next
            let y = cy + row * direction
            let h = 1
            row++
            if (row <= steepRows) {
                const moves = Math.min(limit - edge * edge + edge, last * last + 1)
                for (; row * row < moves; row++) h++
                if (direction < 0) y = cy + 1 - row
            }
            const room = limit - row * row
            if (row > last) next = reach(limit, -1, row, near, edge)
            else if (next <= row) while (next * next - row >= room) next--
            else if (next * next - next >= room) next--

            let from = cx - edge
            let end = past + edge
            if (from < 0) from = 0
            if (end > width) end = width
            let hole = next
            if (hole === edge) hole--
            if (hole < near) {
                fillRect(from, y, end - from, h, color)
            } else {
                if (hole < cx) fillRect(from, y, cx - hole - from, h, color)
                if (past + hole < end) fillRect(past + hole, y, end - past - hole, h, color)
            }
        }
    }
}
