// Arcs, scanned as sectors: only the rows that the wedge can touch, each cut at the two rays.

import { rayAt } from "./ray.js"
import type { Arc } from "./ring.js"
import { halfOf, type Sector, scanSector } from "./scan.js"
import { type DrawTarget, fillClipped } from "./target.js"

/** Paints an arc of any size and place, each pixel once, but for the centre pixel of a slice. */
export function scanArc(target: DrawTarget, arc: Arc): void {
    // The angles are counted from the beginning of each half turn that the arc enters.
    let direction = 1
    let from = arc.start
    if (from >= 180) {
        direction = -1
        from -= 180
    }
    for (let to = from + arc.sweep; to > 0; to -= 180) {
        scanSector(target, arc, sectorOf(arc, direction, from, to), 0)
        if (from === 0) {
            // A half turn begins with one arm of the centre row.
            const near = arc.inner || 1
            const x = direction > 0 ? arc.cx + near : arc.cx - arc.outer
            fillClipped(target, x, arc.cy, arc.outer - near + 1, 1, arc.color)
        }
        direction = -direction
        from = 0
    }
}

/** The sector between two angles into a half turn, the first of which is below 180. */
function sectorOf(arc: Arc, direction: number, from: number, to: number): Sector {
    if (to >= 180) {
        if (from === 0) return halfOf(arc, direction)
        to = 180
    }
    const earlier = rayAt(from, arc.cx, direction)
    const later = rayAt(to, arc.cx, direction)
    let flatter = later
    if (from + to < 180) flatter = earlier
    const widest = flatter.cosine + 1
    let tallest = 256
    if (to < 90) tallest = later.sine + 1
    else if (from > 90) tallest = earlier.sine + 1

    // In eighths of a pixel, a ring reaches under 7 beyond its radii if it is anti-aliased and 5 if it is
    // aliased, and its hole ends 1 inside. Shifting by 11 takes off those 3 bits and the sines' 8.
    const margin = 7 - 2 * arc.midpoint
    const outside = 8 * arc.outer + margin
    const hole = 8 * arc.inner - 1
    const sector = {
        direction,
        first: ((Math.max(0, hole + 1 - margin) * flatter.sine) >> 11) + 1,
        last: (outside * tallest) >> 11,
        far: (outside * widest) >> 11,
        lastOfHole: (hole * tallest) >> 11,
        farOfHole: (hole * widest) >> 11,
        isWedge: true,
        left: later,
        right: earlier,
    }
    // Clockwise is leftwards below the centre, but rightwards above it.
    if (direction < 0) {
        sector.left = earlier
        sector.right = later
    }
    return sector
}
