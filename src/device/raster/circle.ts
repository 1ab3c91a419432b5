// The midpoint circle, a run of pixels at a time.
//
// The plain walk (midpoint.ts) keeps y for as long as p < 0, which for the next pixel's x is
// x² < r² - y² + y. The right side, `limit` here, changes only with y, so a pixel costs one
// multiplication and a whole run one native call. An interpreter pays for opcodes and calls, not
// for pixels. Below, x is always one past the run.

import { fits, paintOctants } from "./octants.js"
import { scanOutline } from "./outline.js"
import { ringOf } from "./ring.js"
import { scanRing } from "./scan.js"
import { type DrawTarget, fillClipped } from "./target.js"

/** Above this most of an octant is out of sight on any screen, and `sum` below needs a finer √2. */
const MAX_WALKED = 127
/** √2 times 2^15. */
const ROOT_TWO = 46341

/** Paints the midpoint circle of radius r. */
export function paintOutline(
    target: DrawTarget,
    cx: number,
    cy: number,
    _inner: number,
    r: number,
    color: number,
): void {
    const right = target.width - 1 - cx
    const below = target.height - 1 - cy
    // One sign test for: the centre is off the target, r is 0, r is too large to walk, or it is at
    // least the target's width, so that most runs would be out of sight.
    if ((cx | cy | right | below | (r - 1) | (MAX_WALKED - r) | (right + cx - r)) < 0) {
        if (r) scanOutline(target, cx, cy, r, color)
        else fillClipped(target, cx, cy, 1, 1, color)
        return
    }
    // How far the target reaches on both sides. Here `if` stands for min, max and &&, which cost more.
    let roomX = cx
    let roomY = cy
    if (right < cx) roomX = right
    if (below < cy) roomY = below
    let room = roomX
    if (roomY < roomX) room = roomY
    const farY = cy + below - roomY

    const fill = target.fillRect
    const left = cx + 1
    const top = cy + 1
    let limit = r
    let x = 1
    let y = r
    while (x * x < limit) x++

    // The first run joins its mirror image across the axis.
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

    // From the run that reaches x + y = round(r√2), the outline is straight across the diagonal.
    let sum = (r * ROOT_TWO + (1 << 14)) >> 15
    while (x + y <= sum) {
        const from = x
        y--
        limit += y + y
        x++
        while (x * x < limit) x++
        // A pixel on the diagonal is its own mirror image, so it is left to the straight part.
        if (x > y) {
            x = y
            // This ends the loop, and says below that y is already on the straight part.
            sum = 0
        }

        const n = x - from
        if (y <= room) {
            fill(cx + from, cy - y, n, 1, color)
            fill(cx + from, cy + y, n, 1, color)
            fill(left - x, cy - y, n, 1, color)
            fill(left - x, cy + y, n, 1, color)
            fill(cx - y, cy + from, 1, n, color)
            fill(cx + y, cy + from, 1, n, color)
            fill(cx - y, top - x, 1, n, color)
            fill(cx + y, top - x, 1, n, color)
            continue
        }

        // The same eight runs, cut to the target here: a call for each would triple the cost.
        if (y <= farY) {
            if (from <= right) {
                const cut = x > right ? right + 1 - from : n
                if (y <= cy) fill(cx + from, cy - y, cut, 1, color)
                if (y <= below) fill(cx + from, cy + y, cut, 1, color)
            }
            if (from <= cx) {
                const end = x > cx ? left : x
                if (y <= cy) fill(left - end, cy - y, end - from, 1, color)
                if (y <= below) fill(left - end, cy + y, end - from, 1, color)
            }
        }
        if (((roomX - y) | (roomY - x)) >= 0) {
            fill(cx - y, cy + from, 1, n, color)
            fill(cx + y, cy + from, 1, n, color)
            fill(cx - y, top - x, 1, n, color)
            fill(cx + y, top - x, 1, n, color)
            continue
        }
        if (from > farY) return
        if (from <= below) {
            const cut = x > below ? below + 1 - from : n
            if (y <= cx) fill(cx - y, cy + from, 1, cut, color)
            if (y <= right) fill(cx + y, cy + from, 1, cut, color)
        }
        if (from <= cy) {
            const end = x > cy ? top : x
            if (y <= cx) fill(cx - y, top - end, 1, end - from, color)
            if (y <= right) fill(cx + y, top - end, 1, end - from, color)
        }
    }

    // The straight part, from (x, y) to (y, x).
    if (sum) y--
    if (x > y) return
    const line = target.drawLine
    if (y <= room) {
        line(cx - y, cy - x, cx - x, cy - y, color)
        line(cx - y, cy + x, cx - x, cy + y, color)
        line(cx + x, cy - y, cx + y, cy - x, color)
        line(cx + x, cy + y, cx + y, cy + x, color)
        return
    }
    sum = x + y
    for (let down = -1; down <= 1; down += 2) {
        let first = sum - (down > 0 ? below : cy)
        if (first < x) first = x
        const firstY = cy + down * (sum - first)
        let last = Math.min(y, cx)
        if (first <= last) line(cx - first, firstY, cx - last, cy + down * (sum - last), color)
        last = Math.min(y, right)
        if (first <= last) line(cx + first, firstY, cx + last, cy + down * (sum - last), color)
    }
}

/** Paints the disc whose edge is the midpoint circle of radius r. */
export function paintDisc(
    target: DrawTarget,
    cx: number,
    cy: number,
    _inner: number,
    r: number,
    color: number,
): void {
    if (!fits(target, cx, cy, r)) {
        scanRing(target, ringOf(cx, cy, 0, r, color), 0, 0)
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

/** Paints two midpoint circles and all between them. */
export function paintRing(
    target: DrawTarget,
    cx: number,
    cy: number,
    inner: number,
    outer: number,
    color: number,
): void {
    const ring = ringOf(cx, cy, inner, outer, color)
    if (fits(target, cx, cy, outer)) paintOctants(target, ring, cx, cy, color, true)
    else scanRing(target, ring, 0, 0)
}
