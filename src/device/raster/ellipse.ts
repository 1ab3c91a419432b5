// Ellipses that fit a box. Distances from the centre are doubled, so even sides stay whole.
//
// With A and B the sides less one, a pixel at doubled distances (u, v) belongs when half a pixel
// nearer in either direction, (u - 1, v) or (u, v - 1), has u²B² + v²A² ≤ A²B². Sides end at 4,096
// so that these products stay whole numbers below 2^53.

import type { DrawTarget } from "./target.js"

/** The largest column offset in low..high that the ellipse has at doubled distance v, or low - 1. */
function reach(spanX: number, spanY: number, v: number, low: number, high: number): number {
    if (v > spanY) return low - 1
    const a2 = spanX * spanX
    const b2 = spanY * spanY
    const flat = a2 * (b2 - v * v)
    const tall = v === 0 ? flat : flat + a2 * (v + v - 1)
    for (let a = high; low <= high; a = (low + high) >> 1) {
        const u = a + a + (spanX & 1)
        if (u * u * b2 <= tall) low = a + 1
        else if ((u - 1) * (u - 1) * b2 <= flat) low = a + 1
        else high = a - 1
    }
    return low - 1
}

/** Paints the ellipse of a box of at least one pixel, or only its edge. */
export function paintEllipse(
    target: DrawTarget,
    x: number,
    y: number,
    w: number,
    h: number,
    color: number,
    filled: boolean,
): void {
    const { width, height, fillRect } = target
    const spanX = w - 1
    const spanY = h - 1
    const oddX = spanX & 1
    const oddY = spanY & 1
    const a2 = spanX * spanX
    const b2 = spanY * spanY
    const left = x + (spanX >> 1)
    const right = left + oddX
    const pastRight = right + 1
    const near = Math.max(0, Math.max(left - width + 1, -right))
    // One column past the target, where an edge that is cut off can come to rest.
    const far = Math.min(spanX >> 1, Math.max(left, width - 1 - right) + 1)
    const leastHole = filled ? w : near

    for (let direction = -1; direction <= 1; direction += 2) {
        const cy = y + (spanY >> 1) + (direction > 0 ? oddY : 0)
        // A single centre row goes with the upper half.
        let row = direction > 0 ? Math.max(1 - oddY, -cy) : Math.max(0, cy - height + 1)
        let last = direction > 0 ? height - 1 - cy : cy
        last = reach(spanY, spanX, 2 * near + oddX, row, Math.min(last, spanY >> 1))
        if (!filled && far < spanX >> 1) {
            row = Math.max(row, reach(spanY, spanX, 2 * far + oddX, row, last))
        }
        if (row > last) continue

        // Each row looks at the next, whose last column is where this one's edge begins.
        const lastV = 2 * last + oddY
        let v = 2 * row + oddY
        let next = reach(spanX, spanY, v, near, far)
        let u = 2 * next + oddX
        let nearTerm = (u - 1) * (u - 1) * b2
        for (let py = cy + row * direction; v <= lastV; py += direction) {
            const edge = next
            v += 2
            if (v > lastV) {
                next = reach(spanX, spanY, v, near, edge)
            } else {
                // The test in `reach`, stepped from the row before. Here `if` stands for min, max
                // and &&, which cost twice as much.
                const flat = a2 * (b2 - v * v)
                if (nearTerm > flat) {
                    const tall = flat + a2 * (v + v - 1)
                    // One test serves for all steps but the last.
                    while (u * (u - 2) * b2 > tall) u -= 2
                    if (u * u * b2 > tall) {
                        if ((u - 1) * (u - 1) * b2 > flat) u -= 2
                    }
                    next = u >> 1
                    nearTerm = (u - 1) * (u - 1) * b2
                }
            }

            let from = left - edge
            let end = pastRight + edge
            if (from < 0) from = 0
            if (end > width) end = width
            let hole = next
            if (hole === edge) hole--
            if (hole < leastHole) {
                fillRect(from, py, end - from, 1, color)
            } else {
                const resume = pastRight + hole
                if (from < left - hole) fillRect(from, py, left - hole - from, 1, color)
                if (resume < end) fillRect(resume, py, end - resume, 1, color)
            }
        }
    }
}
