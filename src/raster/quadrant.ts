// Arcs from masks. A runtime that can copy a 1-bit picture natively takes one of a quarter of the
// ring, erases what the arc does not cover, and copies the rest. Only the rows in which a ray
// crosses the ring then cost anything.

import { rayAt } from "./ray.js"
import type { Arc } from "./ring.js"
import type { Fill } from "./target.js"

/** More columns than lie between any mask and where a ray leaves its last row. */
const WIDE = 1024

/**
 * Paints an arc, but for the centre pixel of a slice, through a mask of outer + 1 pixels each way.
 *
 * @param erase Fills a rectangle of the mask, and clips.
 * @param load Makes the mask the quarter of the ring whose centre is its corner (x, y), less the
 *   axis at that quarter's end: the centre row if `endsInRow`, and otherwise the centre column.
 * @param copy Paints the mask's lit pixels, with its top left at (x, y).
 */
export function maskArc(
    arc: Arc,
    erase: Fill,
    load: (x: number, y: number, endsInRow: number) => void,
    copy: (x: number, y: number) => void,
): void {
    const { outer, start } = arc
    const end = start + arc.sweep
    let quadrant = 0
    while (90 * quadrant + 90 <= start) quadrant++
    for (let base = 90 * quadrant; base < end; base += 90) {
        const x = (((quadrant + 1) >> 1) & 1) * outer
        const y = ((quadrant >> 1) & 1) * outer
        load(x, y, quadrant & 1)
        if (start > base) eraseBeyond(erase, arc, x, y, start, -1)
        if (end < base + 90) eraseBeyond(erase, arc, x, y, end, 1)
        copy(arc.cx - x, arc.cy - y)
        quadrant++
    }
}

/** Erases the quadrant about (x, y) clockwise of a ray (`turn` 1), or anticlockwise (-1). */
function eraseBeyond(
    erase: Fill,
    arc: Arc,
    x: number,
    y: number,
    angle: number,
    turn: number,
): void {
    const side = arc.outer + 1
    const direction = y ? -1 : 1
    const degrees = angle % 180
    // Clockwise is leftwards below the centre, and rightwards above it.
    const { slope, bias, bits, sine } = rayAt(degrees, turn === direction ? x - WIDE : x, direction)
    const first = arc.inner ? ((arc.inner - 1) * sine) >> 8 : 0
    const last = (side * (sine + 1) - 1) >> 8

    // Whole rows go on one side of the crossing: towards the centre row, or away from it.
    const from = (degrees - 90) * turn > 0 ? first - side : last + 1
    erase(0, y ? -from : from, side, side, 0)

    const stop = y + (last + 1) * direction
    let column = first * slope + bias
    for (y += first * direction; y !== stop; y += direction) {
        erase(column >> bits, y, WIDE, 1, 0)
        column += slope
    }
}
