// Rings, scanned a visible row at a time, so that the cost does not depend on the radius.
//
// With a and b a pixel's distances from the centre and m the larger of them, the pixel is in the
// disc of radius r when a² + b² - m < r², and strictly within its outline when a² + b² + m < r².
// A ring is the first for the outer radius, less the second for the inner.

import { fillClipped, type Target } from "./target.js"

const DISC = -1
const HOLE = 1

/** A ring whose two sides may be pulled apart, as in a rounded rectangle. */
export interface Ring {
    /** The centre column of the left side. */
    left: number
    /** The centre column of the right side. */
    right: number
    inner: number
    outer: number
    color: number
}

/** A line from the centre. The first column right of it is (row * slope + bias) >> bits. */
export interface Ray {
    slope: number
    bias: number
    bits: number
}

/** The columns between two rays, or with `isGap` all the others. */
export interface Wedge {
    left: Ray
    right: Ray
    isGap: boolean
}

/** The largest a in low..high that is in the DISC or HOLE at distance b, or low - 1. */
function reach(radius: number, region: number, b: number, low: number, high: number): number {
    const limit = radius * radius - b * b
    const flatLimit = limit - region * b
    // The first guess is `high`, which is the answer unless the shape is cut off.
    for (let a = high; low <= high; a = (low + high) >> 1) {
        if (a > b) {
            if (a * (a + region) < limit) low = a + 1
            else high = a - 1
        } else if (a * a < flatLimit) low = a + 1
        else high = a - 1
    }
    return low - 1
}

/** Paints the rows below `cy` (direction 1) or above it (direction -1), but not that row itself. */
export function scanHalf(
    target: Target,
    ring: Ring,
    cy: number,
    direction: number,
    wedge?: Wedge,
): void {
    const { left, inner, outer, color } = ring
    const { width, height, fillRect } = target
    const pastRight = ring.right + 1
    const rightRoom = width - pastRight

    // The distances from the centre that are on the target, narrowed to the rows with pixels.
    const near = Math.max(0, Math.max(left - width + 1, 1 - pastRight))
    const far = Math.min(outer, Math.max(0, Math.max(left, rightRoom)))
    let row = Math.max(1, direction > 0 ? -cy : cy - height + 1)
    let last = Math.min(outer, direction > 0 ? height - 1 - cy : cy)
    last = reach(outer, DISC, near, row, last)
    if (far < inner) row = reach(inner, HOLE, far, row, last) + 1
    if (row > last) return
    const lastWithHole = reach(inner, HOLE, near, row, Math.min(last, inner - 1))
    // Both start a column too far out, so that the first row moves them.
    let edge = reach(outer, DISC, row, near, far) + 1
    let hole = reach(inner, HOLE, row, near, Math.min(far, inner - 1)) + 1

    const outerSquared = outer * outer
    const thickness = outerSquared - inner * inner
    const { slope: leftSlope, bias: leftBias, bits: leftBits } = wedge?.left ?? ({} as Ray)
    const { slope: rightSlope, bias: rightBias, bits: rightBits } = wedge?.right ?? ({} as Ray)
    // A whole ring is one with a gap that cuts nothing.
    const isGap = !wedge || wedge.isGap

    // A row is two runs, from..to and resume..end. They stay as they are until the row's `room` falls to
    // `edgeMoves` or `holeMoves`. Here `if` stands for min, max and &&, which cost twice as much.
    let from = 0
    let to = 0
    let resume = width
    let end = width
    let edgeMoves = outerSquared
    let holeMoves = hole * hole + hole + thickness
    let cutLeft = width
    let cutRight = 0
    for (let y = cy + row * direction; row <= last; row++) {
        const room = outerSquared - row * row
        if (room <= edgeMoves) {
            // Where a > b an edge moves one column a row at most, and elsewhere at least.
            if (edge > row) {
                edge--
            } else {
                const limit = room + row
                while (edge * edge >= limit) edge--
            }
            edgeMoves = edge * edge - edge
            if (edge < left) from = left - edge
            if (edge < rightRoom) end = pastRight + edge
        }
        if (row > lastWithHole) {
            to = end
            resume = end
        } else if (hole < row) {
            const limit = room - thickness - row
            hole--
            while (hole * hole >= limit) hole--
            to = left - hole
            resume = pastRight + hole
        } else if (room <= holeMoves) {
            holeMoves -= hole + hole
            hole--
            to = left - hole
            resume = pastRight + hole
        }
        if (wedge) {
            cutLeft = (row * leftSlope + leftBias) >> leftBits
            cutRight = (row * rightSlope + rightBias) >> rightBits
        }

        if (isGap) {
            if (from < to) {
                if (to <= cutLeft) fillRect(from, y, to - from, 1, color)
                else if (cutRight <= from) fillRect(from, y, to - from, 1, color)
                else {
                    if (from < cutLeft) fillRect(from, y, cutLeft - from, 1, color)
                    if (cutRight < to) fillRect(cutRight, y, to - cutRight, 1, color)
                }
            }
            if (resume < end) {
                if (cutRight <= resume) fillRect(resume, y, end - resume, 1, color)
                else if (end <= cutLeft) fillRect(resume, y, end - resume, 1, color)
                else {
                    if (resume < cutLeft) fillRect(resume, y, cutLeft - resume, 1, color)
                    if (cutRight < end) fillRect(cutRight, y, end - cutRight, 1, color)
                }
            }
        } else {
            if (cutLeft < from) cutLeft = from
            if (cutRight > end) cutRight = end
            if (cutLeft < to) {
                if (to < cutRight) fillRect(cutLeft, y, to - cutLeft, 1, color)
                else if (cutLeft < cutRight) fillRect(cutLeft, y, cutRight - cutLeft, 1, color)
            }
            if (cutLeft < resume) cutLeft = resume
            if (cutLeft < cutRight) fillRect(cutLeft, y, cutRight - cutLeft, 1, color)
        }
        y += direction
    }
}

/** Paints a ring whose upper half is centred on row `top` and lower half on row `bottom`. */
export function paintStretched(target: Target, ring: Ring, top: number, bottom: number): void {
    const { left, right, inner, outer, color } = ring
    const rows = bottom - top + 1
    scanHalf(target, ring, top, -1)
    scanHalf(target, ring, bottom, 1)
    if (inner === 0) {
        fillClipped(target, left - outer, top, right - left + 2 * outer + 1, rows, color)
    } else {
        fillClipped(target, left - outer, top, outer - inner + 1, rows, color)
        fillClipped(target, right + inner, top, outer - inner + 1, rows, color)
    }
}

/** Paints two midpoint circles and all between them. */
export function paintRing(
    target: Target,
    cx: number,
    cy: number,
    inner: number,
    outer: number,
    color: number,
): void {
    paintStretched(target, { left: cx, right: cx, inner, outer, color }, cy, cy)
}
