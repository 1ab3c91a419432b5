// An arc's round ends: discs as wide as the ring, whose centres are kept to 1/4096 pixel.

import { type Arc, type Ring, reach } from "./ring.js"
import { sine } from "./sine.js"
import { type Fill, fillClipped, type Target } from "./target.js"

const BITS = 12
const PIXEL = 1 << BITS
const SIXTH = 682

/** A point on the middle of a ring, in 1/4096 pixel. */
export interface End {
    x: number
    y: number
    /** The signs of the quarter about that point which is wholly on the arc's side of the ray. */
    behindX: number
    behindY: number
}

/** The end at 0..359 degrees of an arc that stops there clockwise (`turn` 1), or anticlockwise. */
export function endOf(ring: Ring, degrees: number, turn: number): End {
    const across = sine(degrees + 90, 23)
    const down = sine(degrees, 23)
    // The products are taken in two parts, to stay within 32 bits.
    const twice = ring.inner + ring.outer
    return {
        x: ring.cx * PIXEL + twice * (across >> 12) + ((twice * (across & 4095)) >> 12),
        y: ring.cy * PIXEL + twice * (down >> 12) + ((twice * (down & 4095)) >> 12),
        behindX: down > 0 ? turn : -turn,
        behindY: down === 0 ? 0 : across > 0 ? -turn : turn,
    }
}

/** Paints the ring's pixels that are less than half its width, and `sixths`/6, from an end. */
export function paintEnd(target: Target, arc: Arc, end: End, sixths: number): void {
    const { inner, outer, color } = arc
    const { x, behindX, behindY } = end
    // Less the error of its centre, the disc lies within a true ring. A midpoint ring has to cut it.
    const radius = ((outer - inner) << (BITS - 1)) + sixths * SIXTH - 2 - (outer >> 10)
    const fill = arc.lean ? withinRing(target, arc) : target.fillRect
    const leftmost = Math.max(0, (x - radius + PIXEL) >> BITS) * PIXEL - x
    const rightmost = Math.min(target.width - 1, (x + radius) >> BITS) * PIXEL - x
    const limit = radius * radius

    for (let direction = -1; direction <= 1; direction += 2) {
        // Offsets from the centre, in 1/4096 pixel, of the first and last pixel of the row.
        let left = leftmost
        let right = rightmost
        // The arc has painted the quarter behind the end.
        if (direction === behindY) {
            const margin = PIXEL + outer
            if (behindX < 0) left = Math.max(left, ((x - margin) & -PIXEL) - x)
            else right = Math.min(right, ((x + margin) & -PIXEL) - x)
        }
        const centreRow = end.y >> BITS
        let y = direction > 0 ? Math.max(0, centreRow + 1) : Math.min(target.height - 1, centreRow)
        const step = direction * PIXEL
        let down = y * PIXEL - end.y
        if (left > right || y < 0 || y >= target.height) continue
        for (const stop = direction > 0 ? target.height : -1; y !== stop; y += direction) {
            const room = limit - down * down
            while (right * right >= room) {
                right -= PIXEL
                if (right < left) break
            }
            if (right < left) break
            while (left * left >= room) left += PIXEL
            fill((x + left) >> BITS, y, ((right - left) >> BITS) + 1, 1, color)
            down += step
        }
    }
}

/** Fills rows, but only where they are in a midpoint ring. */
function withinRing(target: Target, ring: Ring): Fill {
    const { cx, cy, outerLimit, innerLimit } = ring
    return (x, y, w, _h, color) => {
        const row = Math.abs(y - cy)
        const from = x - cx
        const to = from + w - 1
        const near = Math.max(0, Math.max(from, -to))
        const edge = reach(outerLimit, -1, row, near, Math.max(-from, to))
        const hole = reach(innerLimit, 1, row, near, edge)
        const left = Math.max(from, -edge)
        const right = Math.max(from, hole + 1)
        fillClipped(target, cx + left, y, Math.min(to, -hole - 1) + 1 - left, 1, color)
        fillClipped(target, cx + right, y, Math.min(to, edge) + 1 - right, 1, color)
    }
}
