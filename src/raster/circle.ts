// The midpoint circle, a run of pixels at a time.
//
// The plain walk (midpoint.ts) keeps y for as long as p < 0, which is x² < r² - y² + y. The right
// side, `limit` here, changes only with y, so a pixel costs one multiplication and a whole run one
// native call. An interpreter pays for opcodes and calls, not for pixels.

import { paintRing } from "./ring.js"
import { fillClipped, type Target } from "./target.js"

/** Paints the midpoint circle of radius r. */
export function paintOutline(
    target: Target,
    cx: number,
    cy: number,
    _inner: number,
    r: number,
    color: number,
): void {
    const right = target.width - 1 - cx
    const below = target.height - 1 - cy
    const room = Math.min(Math.min(cx, right), Math.min(cy, below))
    // Walking an octant would waste time on these: most of it may be out of sight.
    if (room < 0 || r === 0 || r > right + cx || r > 127) {
        paintRing(target, cx, cy, r, r, color)
        return
    }

    const fill = target.fillRect
    let limit = r
    let x = 1
    while (x * x < limit) x++

    // The first run joins its mirror image across the axis.
    const left = cx + 1
    const top = cy + 1
    const span = x + x - 1
    if (r <= room) {
        fill(left - x, cy - r, span, 1, color)
        fill(left - x, cy + r, span, 1, color)
        fill(cx - r, top - x, 1, span, color)
        fill(cx + r, top - x, 1, span, color)
    } else {
        if (r <= cy) fillClipped(target, left - x, cy - r, span, 1, color)
        if (r <= below) fillClipped(target, left - x, cy + r, span, 1, color)
        if (r <= cx) fillClipped(target, cx - r, top - x, 1, span, color)
        if (r <= right) fillClipped(target, cx + r, top - x, 1, span, color)
    }

    let y = r - 1
    for (; x < y; y--) {
        const from = x
        limit += y + y
        x++
        while (x * x < limit) x++
        // A pixel on the diagonal is its own mirror image, so it is left for last.
        const reachesDiagonal = x > y
        if (reachesDiagonal) x = y

        if (y <= room) {
            const n = x - from
            fill(cx + from, cy - y, n, 1, color)
            fill(cx + from, cy + y, n, 1, color)
            fill(left - x, cy - y, n, 1, color)
            fill(left - x, cy + y, n, 1, color)
            fill(cx - y, cy + from, 1, n, color)
            fill(cx + y, cy + from, 1, n, color)
            fill(cx - y, top - x, 1, n, color)
            fill(cx + y, top - x, 1, n, color)
        } else {
            // The same eight runs, cut to the target here: a call for each would triple the cost.
            if (y <= cy || y <= below) {
                if (from <= right) {
                    const n = (x > right ? right + 1 : x) - from
                    if (y <= cy) fill(cx + from, cy - y, n, 1, color)
                    if (y <= below) fill(cx + from, cy + y, n, 1, color)
                }
                if (from <= cx) {
                    const end = x > cx ? left : x
                    if (y <= cy) fill(left - end, cy - y, end - from, 1, color)
                    if (y <= below) fill(left - end, cy + y, end - from, 1, color)
                }
            }
            if (from <= below) {
                const n = (x > below ? below + 1 : x) - from
                if (y <= cx) fill(cx - y, cy + from, 1, n, color)
                if (y <= right) fill(cx + y, cy + from, 1, n, color)
            }
            if (from <= cy) {
                const end = x > cy ? top : x
                if (y <= cx) fill(cx - y, top - end, 1, end - from, color)
                if (y <= right) fill(cx + y, top - end, 1, end - from, color)
            }
        }
        if (reachesDiagonal) break
    }

    if (x !== y) return
    if (y <= cy) {
        if (y <= cx) fill(cx - y, cy - y, 1, 1, color)
        if (y <= right) fill(cx + y, cy - y, 1, 1, color)
    }
    if (y <= below) {
        if (y <= cx) fill(cx - y, cy + y, 1, 1, color)
        if (y <= right) fill(cx + y, cy + y, 1, 1, color)
    }
}

/** Paints the disc whose edge is the midpoint circle of radius r. */
export function paintDisc(
    target: Target,
    cx: number,
    cy: number,
    _inner: number,
    r: number,
    color: number,
): void {
    if (r > cx || r > cy || cx + r >= target.width || cy + r >= target.height) {
        paintRing(target, cx, cy, 0, r, color)
        return
    }
    const fill = target.fillRect
    let limit = r
    let x = 0
    for (let y = r; x <= y; limit += y + y) {
        const from = x
        x++
        while (x * x < limit) x++
        // Upright bands, because DeviceScript stores an image column by column.
        const tall = y + y + 1
        const short = x + x - 1
        if (from === 0) {
            fill(cx - x + 1, cy - y, short, tall, color)
        } else {
            fill(cx - x + 1, cy - y, x - from, tall, color)
            fill(cx + from, cy - y, x - from, tall, color)
        }
        if (x <= y) {
            fill(cx - y, cy - x + 1, 1, short, color)
            fill(cx + y, cy - x + 1, 1, short, color)
        }
        y--
    }
}
