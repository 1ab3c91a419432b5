// Triangles, a visible row at a time. Each side is followed exactly, as a column and a remainder.

import type { Target } from "./target.js"

export interface Point {
    x: number
    y: number
}

/** Rounded down, by long division: no fraction arises, and the dividend may exceed 32 bits. */
function quotient(dividend: number, divisor: number): number {
    if (dividend < 0) return -quotient(divisor - 1 - dividend, divisor)
    let result = 0
    let bit = 1
    while (2 * bit * divisor <= dividend) bit += bit
    for (; bit; bit >>= 1) if ((result + bit) * divisor <= dividend) result += bit
    return result
}

/** Paints the pixels whose centres are in a triangle. Those on its sides may be left out. */
export function paintTriangle(target: Target, a: Point, b: Point, c: Point, color: number): void {
    if (a.y > b.y) paintTriangle(target, b, a, c, color)
    else if (b.y > c.y) paintTriangle(target, a, c, b, color)
    else if ((b.x - a.x) * (c.y - a.y) < (c.x - a.x) * (b.y - a.y)) {
        paintBetween(target, a, b, a, c, color)
        paintBetween(target, b, c, a, c, color)
    } else {
        paintBetween(target, a, c, a, b, color)
        paintBetween(target, a, c, b, c, color)
    }
}

/** Fills between a left side, from a down to b, and a right side, from c down to d. */
function paintBetween(target: Target, a: Point, b: Point, c: Point, d: Point, color: number): void {
    const first = Math.max(0, Math.max(a.y, c.y))
    const last = Math.min(target.height - 1, Math.min(b.y, d.y))
    const leftRise = b.y - a.y
    const rightRise = d.y - c.y
    if (first > last || leftRise === 0 || rightRise === 0) return
    const { width, fillRect } = target

    // The first column at or past the left side, and the first one past the right side.
    let leftRest = (b.x - a.x) * (first - a.y) + leftRise - 1
    let rightRest = (d.x - c.x) * (first - c.y) + rightRise
    let from = quotient(leftRest, leftRise)
    let to = quotient(rightRest, rightRise)
    leftRest -= from * leftRise
    rightRest -= to * rightRise
    from += a.x
    to += c.x
    const leftStep = quotient(b.x - a.x, leftRise)
    const rightStep = quotient(d.x - c.x, rightRise)
    const leftGain = b.x - a.x - leftStep * leftRise
    const rightGain = d.x - c.x - rightStep * rightRise

    for (let y = first; y <= last; y++) {
        let x = from
        let end = to
        if (x < 0) x = 0
        if (end > width) end = width
        if (x < end) fillRect(x, y, end - x, 1, color)
        from += leftStep
        to += rightStep
        leftRest += leftGain
        rightRest += rightGain
        if (leftRest >= leftRise) {
            leftRest -= leftRise
            from++
        }
        if (rightRest >= rightRise) {
            rightRest -= rightRise
            to++
        }
    }
}
