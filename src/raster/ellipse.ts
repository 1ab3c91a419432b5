// Ellipses that fit a box. Distances from the centre are doubled, so even sides stay whole.
//
// With A and B the sides less one, a pixel at doubled distances (u, v) belongs when half a pixel
// nearer in either direction, (u - 1, v) or (u, v - 1), has u²B² + v²A² ≤ A²B². Sides end at 4,096
// so that these products stay whole numbers below 2^53.

import type { Target } from "./target.js"

function contains(spanX: number, spanY: number, u: number, v: number): boolean {
    if (u > spanX || v > spanY) return false
    const a2 = spanX * spanX
    const b2 = spanY * spanY
    const nearU = Math.max(u - 1, 0)
    const nearV = Math.max(v - 1, 0)
    return nearU * nearU * b2 <= a2 * (b2 - v * v) || u * u * b2 <= a2 * (b2 - nearV * nearV)
}

/** The largest column offset in low..high that the ellipse has at doubled distance v, or low - 1. */
function reach(spanX: number, spanY: number, v: number, low: number, high: number): number {
    for (let a = high; low <= high; a = (low + high) >> 1) {
        if (contains(spanX, spanY, 2 * a + (spanX & 1), v)) low = a + 1
        else high = a - 1
    }
    return low - 1
}

/** Paints the ellipse of a box of at least one pixel, or only its edge. */
export function paintEllipse(
    target: Target,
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
    const near = Math.max(0, Math.max(left - width + 1, -right))
    // One column past the target, where an edge that is cut off can come to rest.
    const far = Math.min(spanX >> 1, Math.max(left, width - 1 - right) + 1)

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

        let next = reach(spanX, spanY, 2 * row + oddY, near, far)
        for (let py = cy + row * direction; row <= last; py += direction) {
            const edge = next
            row++
            const v = 2 * row + oddY
            if (row > last) {
                next = reach(spanX, spanY, v, near, edge)
            } else {
                // `contains`, with the row's share worked out once.
                const flat = a2 * (b2 - v * v)
                const tall = flat + a2 * (v + v - 1)
                let u = 2 * next + oddX
                while (u * u * b2 > tall && (u - 1) * (u - 1) * b2 > flat) u -= 2
                next = u >> 1
            }

            const from = Math.max(left - edge, 0)
            const end = Math.min(right + edge + 1, width)
            const hole = filled ? -1 : Math.min(next, edge - 1)
            if (hole < near) {
                fillRect(from, py, end - from, 1, color)
            } else {
                const holeEnd = right + hole + 1
                if (from < left - hole) fillRect(from, py, left - hole - from, 1, color)
                if (holeEnd < end) fillRect(holeEnd, py, end - holeEnd, 1, color)
            }
        }
    }
}
