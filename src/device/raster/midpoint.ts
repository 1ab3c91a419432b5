/** A pixel of the octant, and the decision value that picks the next one. */
export interface MidpointStep {
    x: number
    y: number
    p: number
    /** Whether the next pixel keeps this y. */
    stays: boolean
    /** What the step to the next pixel adds to p. */
    gain: number
}

/**
 * The plain midpoint walk of one octant, from (0, r) to the diagonal.
 *
 * p is x² + y² - r² at the midpoint of the two candidates, less a quarter that never changes its
 * sign. `tieInside` keeps y at p = 0 too, as some textbooks do, which picks the farther pixel.
 */
export function walkOctant(r: number, tieInside: boolean): MidpointStep[] {
    const steps: MidpointStep[] = []
    let y = r
    let p = 1 - r
    for (let x = 0; x <= y; x++) {
        const stays = p < 0 || (tieInside && p === 0)
        const gain = stays ? 2 * x + 3 : 2 * (x - y) + 5
        steps.push({ x, y, p, stays, gain })
        p += gain
        if (!stays) y--
    }
    return steps
}
