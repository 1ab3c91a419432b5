// What a ring is. Circles, discs, arcs, rounded corners and anti-aliased edges are all made of it.
//
// Take a pixel whose distances from the centre are a in x and b in y, and let m be the larger.
// The midpoint walk puts it in the disc of radius r if the point half a pixel nearer, along the
// longer way, is within r. That takes m from a² + b², and a quarter that whole numbers never
// notice: a² + b² - m < r². It lies strictly inside the outline if the point half a pixel further
// is within r too: a² + b² + m < r². A true circle, as anti-aliased edges need, has no m.

/**
 * The disc a² + b² - midpoint * m < outerLimit, less the hole a² + b² + midpoint * m < innerLimit.
 * If this were an interface, DeviceScript would compile in the drivers' method `color`.
 */
export declare abstract class Ring {
    cx: number
    cy: number
    /** Whatever its limits, it covers inner..outer on its axes. */
    inner: number
    outer: number
    color: number
    /** 1 for midpoint circles, and 0 for true ones. */
    midpoint: number
    outerLimit: number
    innerLimit: number
}

/** The part of a ring from `start` (0..359) through `sweep` (1..360) degrees, clockwise. */
export interface Arc extends Ring {
    start: number
    sweep: number
    /** With round ends: `rowsUnder` the first (-1) or the last (1). */
    hiddenRows?: (end: number, from: number, to: number) => Rows | undefined
}

/** The rows first..end-1, counted from a ring's centre. */
export interface Rows {
    first: number
    end: number
}

/** Two midpoint circles and all between them. */
export function ringOf(cx: number, cy: number, inner: number, outer: number, color: number): Ring {
    const outerLimit = outer * outer
    return { cx, cy, inner, outer, color, midpoint: 1, outerLimit, innerLimit: inner * inner }
}

/**
 * How far a disc reaches in row b: the largest a in low..high with a² + b² + sign * m < limit, or
 * low - 1. `sign` is -midpoint for a ring's disc, and +midpoint for its hole.
 */
export function reach(limit: number, sign: number, b: number, low: number, high: number): number {
    limit -= b * b
    // The answer is most often `high` or just below, so three guesses go there before the halving.
    for (let guesses = 3; low <= high; guesses--) {
        let a = high
        if (guesses <= 0) a = (low + high) >> 1
        let larger = a
        if (b > a) larger = b
        if (a * a + sign * larger >= limit) high = a - 1
        else if (a === high) return a
        else low = a + 1
    }
    return low - 1
}
