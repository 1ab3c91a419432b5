// Arcs in pieces, one for each quadrant. A piece gets a mask of its box in sight, which is lit at
// first, and from which all that is not the arc is erased. So only borders that show cost anything.

import { type Axis, FAR } from "./erase-circle.js"
import { rayAt } from "./ray.js"
import type { Arc } from "./ring.js"
import { END_BITS, type End, type Extent } from "./round-end.js"
import type { Fill, Target } from "./target.js"

/** One quadrant's part of an arc, or a band of that. */
export interface Piece {
    x: Axis
    y: Axis
    /** Whether the arc's first ray crosses it, and its last. */
    hasStart: boolean
    hasEnd: boolean
}

/** The pieces that are in sight, of at most `rows` rows. They leave out the centre pixel. */
export function piecesOf(target: Target, arc: Arc, ends: End[], rows: number): Piece[] {
    const { cx, cy, start } = arc
    const end = start + arc.sweep
    const pieces: Piece[] = []
    let quadrant = 0
    while (90 * quadrant + 90 <= start) quadrant++
    for (let base = 90 * quadrant; base < end; base += 90, quadrant++) {
        const hasStart = start > base
        const hasEnd = end < base + 90
        const first = hasStart ? ends[0] : undefined
        const last = hasEnd ? ends[1] : undefined
        // An even quadrant begins with the centre row, and an odd one with the centre column.
        const isOdd = quadrant & 1
        const flat = isOdd ? last : first
        const steep = isOdd ? first : last
        const across = 1 - ((quadrant + 1) & 2)
        const x = axisOf(arc, cx, across, target.width, 1 - isOdd, steep?.x, flat?.x)
        if (!x) continue
        let y = axisOf(arc, cy, 1 - (quadrant & 2), target.height, isOdd, flat?.y, steep?.y)
        if (!y) continue
        for (; y.far - y.near >= rows; y = axisAt(cy, y.sign, y.near + rows, y.far)) {
            pieces.push({ x, y: axisAt(cy, y.sign, y.near, y.near + rows - 1), hasStart, hasEnd })
        }
        pieces.push({ x, y, hasStart, hasEnd })
    }
    return pieces
}

/** How many rows or columns a ray's pixels can be from its end's tip, at this radius. */
function marginAt(radius: number): number {
    return 2 + (radius >> 12)
}

/** The rows or columns in sight, `least` or more from the centre, and between two rays if given. */
function axisOf(
    arc: Arc,
    centre: number,
    sign: number,
    size: number,
    least: number,
    nearer: Extent | undefined,
    further: Extent | undefined,
): Axis | undefined {
    let far = sign > 0 ? size - 1 - centre : centre
    let near = Math.max(least, far - size + 1)
    far = Math.min(far, arc.outer)
    if (nearer) {
        near = Math.max(
            near,
            (((nearer.centre - nearer.tip) * sign) >> END_BITS) - marginAt(arc.inner),
        )
    }
    if (further) {
        far = Math.min(
            far,
            (((further.centre + further.tip) * sign) >> END_BITS) + marginAt(arc.outer),
        )
    }
    return near <= far ? axisAt(centre, sign, near, far) : undefined
}

function axisAt(centre: number, sign: number, near: number, far: number): Axis {
    const start = sign > 0 ? centre + near : centre - far
    return { centre: centre - start, sign, near, far, start }
}

/** Erases clockwise of a ray (`turn` 1), or anticlockwise, in the rows where it crosses the ring. */
export function eraseBeyondRay(
    erase: Fill,
    arc: Arc,
    piece: Piece,
    end: End,
    turn: number,
    isRound: boolean,
): void {
    const { centre, sign, near, far } = piece.y
    const innerMargin = marginAt(arc.inner)
    const outerMargin = marginAt(arc.outer)
    const innerRow = ((end.y.centre - end.y.tip) * sign) >> END_BITS
    const outerRow = ((end.y.centre + end.y.tip) * sign) >> END_BITS
    const last = Math.min(far, outerRow + outerMargin)
    const degrees = (turn < 0 ? arc.start : arc.start + arc.sweep) % 180
    // Clockwise is leftwards below the centre, and rightwards above it.
    const { slope, bias, bits } = rayAt(degrees, piece.x.centre - (turn === sign ? FAR : 0), sign)

    // A round end covers the box that has its ray as a diagonal, so there one upright cut will do.
    const lastHidden = Math.min(far, outerRow - outerMargin)
    let firstHidden = Math.max(near, innerRow + innerMargin + 1)
    if (!isRound || firstHidden > lastHidden) firstHidden = -1
    for (let row = Math.max(near, innerRow - innerMargin); row <= last; row++) {
        if (row === firstHidden) {
            const widest = (degrees - 90) * turn > 0 ? lastHidden : row
            const top = sign > 0 ? centre + row : centre - lastHidden
            erase((widest * slope + bias) >> bits, top, FAR, lastHidden - row + 1, 0)
            row = lastHidden
        } else erase((row * slope + bias) >> bits, centre + row * sign, FAR, 1, 0)
    }
}
