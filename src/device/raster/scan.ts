// Any ring anywhere, a visible row at a time, so that the cost does not depend on the radius.
// In the loop `if` stands for min, max and &&, and no step is a call: those cost far more.

import type { Ray } from "./ray.js"
import { type Ring, reach } from "./ring.js"
import { type DrawTarget, fillClipped } from "./target.js"

/** A part of a ring's upper or lower half. Rows and columns are counted from the centre. */
export interface Sector {
    /** 1 below the centre, and -1 above it. */
    direction: number
    first: number
    last: number
    /** The furthest column, on either side. */
    far: number
    /** The last row, and the furthest column, in which the hole matters. */
    lastOfHole: number
    farOfHole: number
    left: Ray
    right: Ray
    /** It is only what lies between the rays. Otherwise they are unused. */
    isWedge?: boolean
}

/** All of one half, but for the centre row. */
export function halfOf(ring: Ring, direction: number): Sector {
    const { outer } = ring
    const hole = ring.inner - 1
    const unused = {} as Ray
    return {
        direction,
        first: 1,
        last: outer,
        far: outer,
        lastOfHole: hole,
        farOfHole: hole,
        left: unused,
        right: unused,
    }
}

/** Paints each pixel of a sector once. `stretch` columns at the centre make a rounded rectangle. */
export function scanSector(target: DrawTarget, ring: Ring, sector: Sector, stretch: number): void {
    const { cx, cy, color, midpoint, outerLimit, innerLimit } = ring
    const { direction, far, isWedge } = sector
    const pastCentre = cx + stretch + 1
    let left = 0
    let right = target.width
    const rightRoom = right - pastCentre
    const bottom = target.height - 1
    const lastY = cy + sector.last * direction
    let near = 0
    // One sign test for any of it being off the target.
    if (((cx - far) | (rightRoom - far) | cy | (bottom - cy) | lastY | (bottom - lastY)) < 0) {
        near = clipSector(target, ring, sector, stretch)
    }
    const { last, lastOfHole } = sector
    let row = sector.first
    if (row > last) return
    const { slope: leftSlope, bias: leftBias, bits: leftBits } = sector.left
    const { slope: rightSlope, bias: rightBias, bits: rightBits } = sector.right
    const fill = target.fillRect

    // The last columns of the disc and of the hole. One that is below `row` steps down to its place.
    // Otherwise it moves by one, at a row² that is known ahead, and starts with that move still due.
    let edge = sector.far
    let hole = sector.farOfHole
    if (edge >= row) edge = reach(outerLimit, -midpoint, row, near, edge) + 1
    if (hole >= row) hole = reach(innerLimit, midpoint, row, near, hole) + 1
    let edgeMoves = 0
    let holeMoves = 0
    let from: number
    let to: number
    for (let y = cy + row * direction; row <= last; row++) {
        // The disc's part of the row, left..right.
        if (row * row >= edgeMoves) {
            if (edge > row) edge--
            else
                for (const room = outerLimit - row * (row - midpoint); edge * edge >= room; ) edge--
            edgeMoves = outerLimit - edge * (edge - midpoint)
            if (edge < cx) left = cx - edge
            if (edge < rightRoom) right = pastCentre + edge
        }

        // What the rays leave of it, from..to.
        if (isWedge) {
            from = (row * leftSlope + leftBias) >> leftBits
            to = (row * rightSlope + rightBias) >> rightBits
            if (from < left) from = left
            if (to > right) to = right
        } else {
            from = left
            to = right
        }

        // The hole may split that in two.
        if (row <= lastOfHole) {
            if (hole < row) {
                for (const room = innerLimit - row * (row + midpoint); hole * hole >= room; ) hole--
            } else if (row * row >= holeMoves) {
                hole--
                holeMoves = innerLimit - hole * (hole + midpoint)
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
function clipSector(target: DrawTarget, ring: Ring, sector: Sector, stretch: number): number {
    const { cx, cy, midpoint } = ring
    const rightRoom = target.width - 1 - cx - stretch
    const below = target.height - 1 - cy
    let first = Math.max(sector.first, sector.direction > 0 ? -cy : -below)
    let last = Math.min(sector.last, sector.direction > 0 ? below : cy)

    const near = Math.max(0, -stretch - Math.min(cx, rightRoom))
    if (near > 0) {
        last = near > sector.far ? 0 : reach(ring.outerLimit, -midpoint, near, first, last)
        const lastOfHole = Math.min(sector.lastOfHole, last)
        sector.lastOfHole =
            near > sector.farOfHole ? 0 : reach(ring.innerLimit, midpoint, near, first, lastOfHole)
    }
    const far = Math.max(0, Math.max(cx, rightRoom))
    if (far < sector.far) sector.far = far
    if (far < sector.farOfHole) {
        sector.farOfHole = far
        first = reach(ring.innerLimit, midpoint, far, first, last) + 1
    }
    sector.first = first
    sector.last = last
    return near
}

/** Paints a ring whose right and lower halves are moved `across` and `down` from the others. */
export function scanRing(target: DrawTarget, ring: Ring, across: number, down: number): void {
    const { cx, cy, inner, outer, color } = ring
    scanSector(target, ring, halfOf(ring, -1), across)
    ring.cy += down
    scanSector(target, ring, halfOf(ring, 1), across)
    const width = inner ? outer - inner + 1 : outer + outer + across + 1
    fillClipped(target, cx - outer, cy, width, down + 1, color)
    if (inner) fillClipped(target, cx + across + inner, cy, width, down + 1, color)
}
