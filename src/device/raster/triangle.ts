// Triangles, a visible row at a time. Each side is followed exactly, as a column and a remainder.

import type { DrawTarget } from "./target.js"

export interface Point {
    x: number
    y: number
}

/** A side as it is followed down: its column, and what is left over in parts of `rise`. */
interface Side {
    x: number
    rest: number
    /** What a row adds to those two. */
    step: number
    gain: number
    rise: number
}

/** The side from a down to b, at row y. `x` is the first column past it, or on it unless `isRight`. */
function sideAt(a: Point, b: Point, y: number, isRight: number): Side {
    const rise = b.y - a.y
    const step = Math.floor((b.x - a.x) / rise)
    const gain = b.x - a.x - step * rise
    const rest = gain * (y - a.y) + rise - 1 + isRight
    const carry = Math.floor(rest / rise)
    return { x: a.x + step * (y - a.y) + carry, rest: rest - carry * rise, step, gain, rise }
}

/** Paints the pixels whose centres are in or on a triangle, unless it is one row. */
export function paintTriangle(
    target: DrawTarget,
    a: Point,
    b: Point,
    c: Point,
    color: number,
): void {
    if (a.y > b.y) paintTriangle(target, b, a, c, color)
    else if (b.y > c.y) paintTriangle(target, a, c, b, color)
    else if (a.y < c.y) paintSorted(target, a, b, c, color)
}

/** Likewise, with the corners in order from the top. */
function paintSorted(target: DrawTarget, a: Point, b: Point, c: Point, color: number): void {
    const first = Math.max(0, a.y)
    const end = Math.min(target.height, c.y + 1)
    if (first >= end) return

    // The long side is on one hand all the way, and the two short ones share the other.
    const across = (c.x - a.x) * (b.y - a.y)
    const isLongRight = (b.x - a.x) * (c.y - a.y) < across ? 1 : 0
    const long = sideAt(a, c, first, isLongRight)
    const corner = b.y === c.y ? end : Math.max(first, Math.min(b.y, end))
    if (first < corner) {
        const short = sideAt(a, b, first, 1 - isLongRight)
        paintRows(
            target,
            isLongRight ? short : long,
            isLongRight ? long : short,
            first,
            corner,
            color,
        )
    }
    if (corner < end) {
        const short = sideAt(b, c, corner, 1 - isLongRight)
        paintRows(
            target,
            isLongRight ? short : long,
            isLongRight ? long : short,
            corner,
            end,
            color,
        )
    }
}

/** Fills between two sides from row y up to `end`, and leaves them at that row. */
function paintRows(
    target: DrawTarget,
    left: Side,
    right: Side,
    y: number,
    end: number,
    color: number,
): void {
    const { width, fillRect } = target
    const { step: leftStep, gain: leftGain, rise: leftRise } = left
    const { step: rightStep, gain: rightGain, rise: rightRise } = right
    let { x: from, rest: leftRest } = left
    let { x: to, rest: rightRest } = right
    for (; y < end; y++) {
        if ((from | (width - to)) >= 0) {
            if (from < to) fillRect(from, y, to - from, 1, color)
        } else {
            const x = Math.max(0, from)
            if (x < width && x < to) fillRect(x, y, Math.min(to, width) - x, 1, color)
        }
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
    left.x = from
    left.rest = leftRest
    right.x = to
    right.rest = rightRest
}
