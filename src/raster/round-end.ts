// An arc's round ends: discs as wide as the ring, whose centres are kept to 1/4096 pixel.

import { type Ring, reach } from "./ring.js"
import { sine } from "./sine.js"
import type { Target } from "./target.js"

export const END_BITS = 12
const PIXEL = 1 << END_BITS
const SIXTH = 682
/** From this radius on, it pays to look for rows of the same width. */
const LARGE = 32 * PIXEL

/** A point on the middle of a ring. Lengths are in 1/4096 pixel, from the ring's centre. */
export interface End {
    /** Tells it from the ring's other ends. */
    key: number
    x: number
    y: number
    /** How far across and down from that point the ray meets the ring's edges. */
    run: number
    rise: number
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
        key: (degrees + 1) * turn,
        x: twice * (across >> 12) + ((twice * (across & 4095)) >> 12),
        y: twice * (down >> 12) + ((twice * (down & 4095)) >> 12),
        run: (ring.outer - ring.inner) * (Math.abs(across) >> 12),
        rise: (ring.outer - ring.inner) * (Math.abs(down) >> 12),
        behindX: down > 0 ? turn : -turn,
        behindY: down === 0 ? 0 : across > 0 ? -turn : turn,
    }
}

/** Paints the ring's pixels that are less than half its width, and `sixths`/6, from an end. */
export function paintEnd(target: Target, ring: Ring, end: End, sixths: number): void {
    const { outer, color } = ring
    const fill = target.fillRect
    const x = ring.cx * PIXEL + end.x
    const centreY = ring.cy * PIXEL + end.y
    // Less the error of its centre, the disc lies within a true ring.
    const radius = ((outer - ring.inner) << (END_BITS - 1)) + sixths * SIXTH - 2 - (outer >> 10)
    const limit = radius * radius
    // Its outermost sixth of a pixel can stick out of a midpoint ring, but only within about
    // √radius of the ends of the ray. `rim` is that sixth's part of `limit`.
    const rim = 2 * radius * SIXTH
    const slack = ring.lean && (reach(radius >> END_BITS, 0, 0, 0, 3 + (radius >> 15)) + 2) * PIXEL
    // What is behind the ray is left to the arc, but for this allowance for the ray's error.
    const margin = PIXEL + outer

    for (let direction = -1; direction <= 1; direction += 2) {
        // Each half begins at its widest row. `left`, `right` and `down` are from the end's centre.
        let y = Math.min(target.height - 1, centreY >> END_BITS)
        if (direction > 0) y = Math.max(0, (centreY >> END_BITS) + 1)
        let down = (y * PIXEL - centreY) * direction
        let last = down + (direction > 0 ? target.height - 1 - y : y) * PIXEL
        let behind = Math.min(radius, end.run + 2 * margin)
        if (direction === end.behindY) {
            behind = 2 * margin
            last = Math.min(last, end.rise + PIXEL + margin)
        }
        let left = Math.max(0, x - (end.behindX < 0 ? behind : radius) + PIXEL - 1)
        let right = Math.min((target.width - 1) * PIXEL, x + (end.behindX < 0 ? radius : behind))
        left = (left & -PIXEL) - x
        right = (right & -PIXEL) - x
        if (left > right) continue
        let firstCut = ring.lean ? end.rise - slack : radius

        if (radius > LARGE) {
            // Its rows can be as wide as the target for long. Those are painted together.
            const solid = limit - Math.max(left * left, right * right)
            const stop = Math.min(last + 1, firstCut)
            let h = 0
            for (; down < stop && down * down < solid; down += PIXEL) h++
            const w = ((right - left) >> END_BITS) + 1
            if (h) fill((x + left) >> END_BITS, direction > 0 ? y : y + 1 - h, w, h, color)
            y += h * direction
        }

        // The half ends where even the column nearest to the centre is outside.
        const nearest = Math.max(left, Math.min(right, ((x + (PIXEL >> 1)) & -PIXEL) - x))
        const leastRoom = nearest * nearest

        for (; down <= last; down += PIXEL) {
            const room = limit - down * down
            if (room <= leastRoom) break
            while (left * left >= room) left += PIXEL
            while (right * right >= room) right -= PIXEL
            let isCut = down >= firstCut
            if (isCut) {
                if (down > end.rise + slack) firstCut = radius
                isCut = Math.max(left * left, right * right) >= room - rim
            }
            if (isCut) fillWithin(target, ring, y, (x + left) >> END_BITS, (x + right) >> END_BITS)
            else fill((x + left) >> END_BITS, y, ((right - left) >> END_BITS) + 1, 1, color)
            y += direction
        }
    }
}

/** Fills those of the columns first..last of a row that are in a midpoint ring. */
function fillWithin(target: Target, ring: Ring, y: number, first: number, last: number): void {
    const { cx, color } = ring
    const row = Math.abs(y - ring.cy)
    const near = Math.max(0, Math.max(first - cx, cx - last))
    const edge = reach(ring.outerLimit, -1, row, near, Math.max(cx - first, last - cx))
    first = Math.max(first, cx - edge)
    last = Math.min(last, cx + edge)
    if (near * near + row * row + Math.max(near, row) < ring.innerLimit) {
        const hole = reach(ring.innerLimit, 1, row, near, edge)
        if (first < cx - hole) target.fillRect(first, y, cx - hole - first, 1, color)
        first = Math.max(first, cx + hole + 1)
    }
    if (first <= last) target.fillRect(first, y, last - first + 1, 1, color)
}
