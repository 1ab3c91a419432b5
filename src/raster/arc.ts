// Arcs, scanned as sectors: only the rows that the wedge can touch, each cut at the two rays.

import { rayAt } from "./ray.js"
import type { Arc } from "./ring.js"
import { type Sector, scanSector } from "./scan.js"
import { fillClipped, type Target } from "./target.js"

/** Paints an arc of any size and place, each pixel once. */
export function scanArc(target: Target, arc: Arc): void {
    const { cx, inner, outer } = arc
    if (inner === 0) fillClipped(target, cx, arc.cy, 1, 1, arc.color)
    // The angles are counted from the beginning of each half turn that the arc enters.
    let direction = 1
    let from = arc.start
    if (from >= 180) {
        direction = -1
        from -= 180
    }
    for (let to = from + arc.sweep; to > 0; to -= 180) {
        scanSector(target, arc, sectorOf(arc, direction, from, Math.min(to, 180)))
        // A half turn begins with one arm of the centre row.
        if (from === 0) {
            const near = inner || 1
            const x = direction > 0 ? cx + near : cx - outer
            fillClipped(target, x, arc.cy, outer - near + 1, 1, arc.color)
        }
        direction = -direction
        from = 0
    }
}

/** The sector between two angles of 0..180 degrees into a half turn. */
function sectorOf(arc: Arc, direction: number, from: number, to: number): Sector {
    const { inner, outer } = arc
    const earlier = rayAt(from, arc.cx, direction)
    const later = rayAt(to, arc.cx, direction)
    // The ring's pixels lie between inner - 1 and outer + 1 from the centre.
    const flatter = from + to < 180 ? earlier : later
    const steepest = to < 90 ? later.sine + 1 : from > 90 ? earlier.sine + 1 : 256
    return {
        direction,
        first: inner ? (((inner - 1) * flatter.sine) >> 8) + 1 : 1,
        last: ((outer + 1) * steepest - 1) >> 8,
        lastOfHole: (inner * steepest - 1) >> 8,
        far: ((outer + 1) * (flatter.cosine + 1) - 1) >> 8,
        stretch: 0,
        // Clockwise is leftwards below the centre, and rightwards above it.
        left: direction > 0 ? later : earlier,
        right: direction > 0 ? earlier : later,
    }
}
