// What a ring is. Circles, discs, arcs, rounded corners and smooth edges are all made of it.

/**
 * With a and b a pixel's distances from the centre in x and y, and m the larger of them, a ring is
 * the disc a² + b² - lean * m < outerLimit, less the hole a² + b² + lean * m < innerLimit.
 * Either way, it covers inner..outer on its axes.
 */
export interface Ring {
    cx: number
    cy: number
    inner: number
    outer: number
    color: number
    /** 1 for midpoint circles, and 0 for true ones. */
    lean: number
    outerLimit: number
    innerLimit: number
}

/** The part of a ring from `start` (0..359) through `sweep` (1..360) degrees, clockwise. */
export interface Arc extends Ring {
    start: number
    sweep: number
}

/** Two midpoint circles and all between them. */
export function ringOf(cx: number, cy: number, inner: number, outer: number, color: number): Ring {
    const outerLimit = outer * outer
    return { cx, cy, inner, outer, color, lean: 1, outerLimit, innerLimit: inner * inner }
}

/** The largest a in low..high with a² + b² + lean * m < limit, or low - 1. */
export function reach(limit: number, lean: number, b: number, low: number, high: number): number {
    limit -= b * b
    // The answer is most often `high` or just below, so three guesses go there before the halving.
    for (let guesses = 3; low <= high; guesses--) {
        let a = high
        if (guesses <= 0) a = (low + high) >> 1
        let larger = a
        if (b > a) larger = b
        if (a * a + lean * larger >= limit) high = a - 1
        else if (a === high) return a
        else low = a + 1
    }
    return low - 1
}
