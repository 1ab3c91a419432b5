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

/** A line from the centre. The first column right of it is (row * slope + bias) >> shift. */
export interface Ray {
    slope: number
    bias: number
    shift: number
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
    // The first guess is `high`, which is the answer unless the shape is cut off.
    for (let a = high; low <= high; a = (low + high) >> 1) {
        if (a * a + region * Math.max(a, b) < limit) low = a + 1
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

    // The distances from the centre that are on the target, narrowed to the rows with pixels.
    const near = Math.max(0, Math.max(left - width + 1, 1 - pastRight))
    const far = Math.min(outer, Math.max(0, Math.max(left, width - pastRight)))
    let row = Math.max(1, direction > 0 ? -cy : cy - height + 1)
    let last = Math.min(outer, direction > 0 ? height - 1 - cy : cy)
    last = reach(outer, DISC, near, row, last)
    if (far < inner) row = reach(inner, HOLE, far, row, last) + 1
    if (row > last) return
    const lastWithHole = reach(inner, HOLE, near, row, Math.min(last, inner - 1))
    let edge = reach(outer, DISC, row, near, far)
    let hole = reach(inner, HOLE, row, near, Math.min(far, inner - 1))

    const outerSquared = outer * outer
    const innerSquared = inner * inner
    const { slope: leftSlope, bias: leftBias, shift: leftShift } = wedge?.left ?? ({} as Ray)
    const { slope: rightSlope, bias: rightBias, shift: rightShift } = wedge?.right ?? ({} as Ray)
    const isGap = wedge?.isGap

    for (let y = cy + row * direction; row <= last; row++) {
        // Where a > b the edge moves one column a row at most, so m may stay as it was.
        let limit = outerSquared - row * row + Math.max(edge, row)
        while (edge * edge >= limit) edge--
        let from = left - edge
        let end = pastRight + edge
        if (from < 0) from = 0
        if (end > width) end = width

        // The row runs from..to, and after a gap from resume..end.
        let to = end
        let resume = end
        if (wedge) {
            const leftRay = (row * leftSlope + leftBias) >> leftShift
            const rightRay = (row * rightSlope + rightBias) >> rightShift
            if (isGap) {
                if (leftRay < to) to = leftRay
                resume = rightRay
                if (resume < from) resume = from
            } else {
                if (leftRay > from) from = leftRay
                if (rightRay < to) to = rightRay
            }
        }

        if (row > lastWithHole) {
            if (from < to) fillRect(from, y, to - from, 1, color)
            if (resume < end) fillRect(resume, y, end - resume, 1, color)
        } else {
            limit = innerSquared - row * row - Math.max(hole, row)
            while (hole * hole >= limit) hole--
            const holeFrom = left - hole
            const holeEnd = pastRight + hole
            if (from < to) {
                if (from < holeFrom) fillRect(from, y, Math.min(to, holeFrom) - from, 1, color)
                if (to > holeEnd) {
                    if (from < holeEnd) from = holeEnd
                    fillRect(from, y, to - from, 1, color)
                }
            }
            if (resume < end) {
                if (resume < holeFrom)
                    fillRect(resume, y, Math.min(end, holeFrom) - resume, 1, color)
                if (end > holeEnd) {
                    if (resume < holeEnd) resume = holeEnd
                    fillRect(resume, y, end - resume, 1, color)
                }
            }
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
