// Erases one side of a circle from a mask that lies within one quadrant, a run of pixels at a time.
// The mask clips, so each run takes with it all that lies behind it.

import { reach } from "./ring.js"
import type { Fill } from "./target.js"

/** More pixels than lie between a mask and any edge of its arc. */
export const FAR = 1 << 16

/** A mask's columns, or its rows: `near..far` from the centre, in the direction `sign`. */
export interface Axis {
    centre: number
    sign: number
    near: number
    far: number
    /** Where the first of them is on the target. `centre` is counted from there. */
    start: number
}

/**
 * One of a ring's circles as a mask sees it. Beyond the diagonal, one octant is taken by columns and
 * the other by rows. Such a "line" has the same length in both, so one walk serves them.
 */
export interface Border {
    isHole: boolean
    x: Axis
    y: Axis
    /** Which octant comes into sight first, and at what length. The other does after `alone`. */
    isColumns: boolean
    shortest: number
    alone: number
    /** The disc has no pixel in sight beyond this line, nor on the diagonal beyond this one. */
    furthest: number
    diagonal: number
}

/** Undefined if the mask has nothing to erase, in any layer. */
export function borderOf(x: Axis, y: Axis, radius: number, isHole: boolean): Border | undefined {
    if (isHole) {
        if (x.near * x.near >= radius * radius - y.near * y.near) return undefined
    } else if (x.far * x.far <= radius * radius - y.far * y.far) return undefined
    // It is radius/√2 and at most 3 too much.
    const diagonal = ((radius * 46341) >> 16) + 1
    const hasBoth = Math.min(x.far, y.far) > diagonal - 3
    const isColumns = hasBoth ? x.near >= y.near : x.far >= y.far
    return {
        isHole,
        x,
        y,
        isColumns,
        shortest: isColumns ? y.near : x.near,
        alone: hasBoth ? Math.max(x.near, y.near) : Math.min(x.far, y.far),
        furthest: Math.min(radius, Math.max(x.far, y.far)),
        diagonal,
    }
}

/** Erases the disc a² + b² + lean * max(a, b) < limit if it is a hole, or else all around it. */
export function eraseCircle(erase: Fill, border: Border, limit: number, lean: number): void {
    const { isHole, x, y, isColumns, shortest } = border
    const { centre: cx, sign: across } = x
    const { centre: cy, sign: down } = y
    // A strip FAR long that begins here, plus a signed length, covers the side to erase.
    const left = cx - (across >> 1) - (across > 0 === isHole ? FAR : 0)
    const top = cy - (down >> 1) - (down > 0 === isHole ? FAR : 0)

    let { diagonal } = border
    while (diagonal * (diagonal + diagonal + lean) >= limit) diagonal--
    const nearest = Math.max(diagonal + 1, Math.max(x.near, y.near))
    let line = nearest - 1
    if (shortest <= diagonal) line = reach(limit, lean, shortest, nearest, border.furthest)
    // The next layer's is within one of this, which spares it the search.
    if (line < border.furthest) border.furthest = line + 1

    // A line ends where its length squared reaches `room`. In the loops, `line` and `length` have
    // the signs of their directions, which spares two products.
    let room = limit - line * (line + lean)
    const longest = Math.min(x.far, y.far)
    const most = Math.min(longest * longest, limit - nearest * (nearest + lean))
    const alone = Math.min(most, border.alone * border.alone)
    const swap = across * down
    const tilt = lean * across
    let length: number
    if (isColumns) {
        line *= across
        if (!isHole) erase(left + line + across, 0, FAR, FAR, 0)
        for (length = shortest * down; room <= alone; room = limit - line * (line + tilt)) {
            for (length += down; length * length < room; ) length += down
            erase(cx + line, top + length, 1, FAR, 0)
            line -= across
        }
        if (!isHole) erase(0, top + line * swap + down, FAR, FAR, 0)
    } else {
        const slant = lean * down
        line *= down
        if (!isHole) erase(0, top + line + down, FAR, FAR, 0)
        for (length = shortest * across; room <= alone; room = limit - line * (line + slant)) {
            for (length += across; length * length < room; ) length += across
            erase(left + length, cy + line, FAR, 1, 0)
            line -= down
        }
        line *= swap
        length *= swap
        if (!isHole) erase(left + line + across, 0, FAR, FAR, 0)
    }
    for (; room <= most; room = limit - line * (line + tilt)) {
        for (length += down; length * length < room; ) length += down
        erase(cx + line, top + length, 1, FAR, 0)
        erase(left + length * swap, cy + line * swap, FAR, 1, 0)
        line -= across
    }
    if (isHole) erase(left + line + across, top + line * swap + down, FAR, FAR, 0)
}
