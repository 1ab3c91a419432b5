// Any ring anywhere, a visible row at a time, so that the cost does not depend on the radius.
// In this file `if` stands for min, max and &&, which cost twice as much.

import type { Ray } from "./ray.js"
import { type Ring, reach, ringOf } from "./ring.js"
import { fillClipped, type Target } from "./target.js"

/** A part of a ring's upper or lower half. Rows and columns are counted from the centre. */
export interface Sector {
    /** 1 below the centre, and -1 above it. */
    direction: number
    first: number
    last: number
    /** The last row in which the hole matters. */
    lastOfHole: number
    /** The furthest column, on either side. */
    far: number
    /** Columns put in at the centre, which make a rounded rectangle of a ring. */
    stretch: number
    /** Both rays, or neither. */
    left?: Ray
    right?: Ray
}

/** Paints the pixels of a sector, each once. */
export function scanSector(target: Target, ring: Ring, sector: Sector): void {
    const near = narrowToTarget(target, ring, sector)
    let row = sector.first
    const { direction, last, lastOfHole, far } = sector
    if (row > last) return
    const { cx, color, lean, outerLimit, innerLimit } = ring
    const fill = target.fillRect
    const pastCentre = cx + sector.stretch + 1
    const cut = sector.left
    const { slope: leftSlope, bias: leftBias, bits: leftBits } = cut ?? ({} as Ray)
    const { slope: rightSlope, bias: rightBias, bits: rightBits } = sector.right ?? ({} as Ray)

    // The last columns of the disc and the hole start one too far out, so that the first row moves
    // them. While such a column is above `row` it moves by one, at a row² known ahead.
    let edge = reach(outerLimit, -lean, row, near, far) + 1
    let hole = row > lastOfHole ? 0 : reach(innerLimit, lean, row, near, far) + 1
    let edgeMoves = 0
    let holeMoves = 0
    let left = 0
    let right = target.width
    for (let y = ring.cy + row * direction; row <= last; row++) {
        const square = row * row
        if (square >= edgeMoves) {
            if (edge > row) edge--
            else for (const room = outerLimit - square + lean * row; edge * edge >= room; ) edge--
            edgeMoves = outerLimit - edge * (edge - lean)
            if (edge < cx) left = cx - edge
            if (pastCentre + edge < right) right = pastCentre + edge
        }

        let from = left
        let to = right
        if (cut) {
            from = (row * leftSlope + leftBias) >> leftBits
            to = (row * rightSlope + rightBias) >> rightBits
            if (from < left) from = left
            if (to > right) to = right
        }

        if (row <= lastOfHole) {
            if (hole < row) {
                for (const room = innerLimit - square - lean * row; hole * hole >= room; ) hole--
            } else if (square >= holeMoves) {
                hole--
                holeMoves = innerLimit - hole * (hole + lean)
            }
            const holeLeft = cx - hole
            if (to > holeLeft) {
                if (from < holeLeft) fill(from, y, holeLeft - from, 1, color)
                if (from < pastCentre + hole) from = pastCentre + hole
            }
        }
        if (from < to) fill(from, y, to - from, 1, color)
        y += direction
    }
}

/** Leaves a sector only the rows and columns that show on the target. Gives the nearest column. */
function narrowToTarget(target: Target, ring: Ring, sector: Sector): number {
    const { cx, cy, lean } = ring
    const rightRoom = target.width - 1 - cx - sector.stretch
    const below = target.height - 1 - cy
    const first = sector.direction > 0 ? -cy : -below
    let last = sector.direction > 0 ? below : cy
    if (first > sector.first) sector.first = first
    if (last > sector.last) last = sector.last

    const near = Math.max(0, -sector.stretch - Math.min(cx, rightRoom))
    if (near > 0) {
        last = near > sector.far ? 0 : reach(ring.outerLimit, -lean, near, sector.first, last)
        sector.lastOfHole = reach(ring.innerLimit, lean, near, sector.first, sector.lastOfHole)
    }
    const far = Math.max(0, Math.max(cx, rightRoom))
    if (far < sector.far) {
        sector.far = far
        sector.first = reach(ring.innerLimit, lean, far, sector.first, last) + 1
    }
    sector.last = last
    return near
}

/** Paints a ring whose right and lower halves are moved `across` and `down` from the others. */
export function scanStretched(target: Target, ring: Ring, across: number, down: number): void {
    const { cx, cy, inner, outer, color } = ring
    for (let direction = -1; direction <= 1; direction += 2) {
        const lastOfHole = inner - 1
        const half = { direction, first: 1, last: outer, lastOfHole, far: outer, stretch: across }
        scanSector(target, ring, half)
        ring.cy += down
    }
    const width = inner ? outer - inner + 1 : outer + outer + across + 1
    fillClipped(target, cx - outer, cy, width, down + 1, color)
    if (inner) fillClipped(target, cx + across + inner, cy, width, down + 1, color)
}

/** Paints two midpoint circles and all between them. */
export function scanRing(
    target: Target,
    cx: number,
    cy: number,
    inner: number,
    outer: number,
    color: number,
): void {
    scanStretched(target, ringOf(cx, cy, inner, outer, color), 0, 0)
}
