// Paints a round end as a square and four caps. The side caps go by columns and the others by rows,
// so each has as few of these lines as it can. Lengths are in 1/4096 pixel.
//
//          -----
//        ---------
//       |#########|        An end keeps within its ring. A true ring holds all of the disc. A
//      ||#########||       midpoint ring may lack a pixel of the disc's rim, its outermost sixth
//       |#########|        of a pixel, near the two tips where the disc touches the ring's edges.
//        ---------
//          -----

import type { Ring } from "./ring.js"
import { END_BITS, type End, type Extent, PIXEL } from "./round-end.js"
import type { DrawTarget, Fill } from "./target.js"

const SIXTH = 682 // 4096/6
/** 256/√2, rounded down. */
const HALF_ROOT_TWO = 181
/** The rim is this times the disc's radius thick, in squared distance: r² - (r - s)² is about 2sr. */
const RIM = 2 * SIXTH
/** From this radius on it pays to paint a square, and to look for lines of the same length. */
const LARGE = 10 * PIXEL

/** An end's columns or rows on a target. `low` and `high` reach the first and last in sight. */
interface Span extends Extent {
    ringCentre: number
    isColumns: boolean
    /** The square of the distance to the nearest. */
    leastRoom: number
}

/** Paints the ring's pixels that are less than half its width, and `sixths`/6, from an end. */
export function paintEnd(target: DrawTarget, ring: Ring, end: End, sixths: number): void {
    const extra = sixths * SIXTH
    const x = spanOf(end.x, ring.cx, target.width, extra, true)
    const y = spanOf(end.y, ring.cy, target.height, extra, false)
    if (((x.high - x.low) | (y.high - y.low)) < 0) return
    const { outer } = ring
    const fill = target.fillRect
    // The disc gives up the error of its centre: 2 units of rounding, and the sine table's share.
    const radius = ((outer - ring.inner) << (END_BITS - 1)) + extra - 2 - (outer >> 10)
    if (radius < LARGE && !ring.midpoint) {
        // Starting a cap costs as much as three lines, so a small disc with no rim to check is just two,
        // and no square. Of those, the one that begins at -1 has the centre line.
        const isWide = x.high - x.low > y.high - y.low
        const along = isWide ? y : x
        const across = isWide ? x : y
        if (along.low < 0) paintCap(fill, ring, along, across, -1, radius, 0, radius)
        if (along.high >= 0) paintCap(fill, ring, along, across, 1, radius, -1, radius)
        return
    }

    // Half the square's side: a little below radius/√2, and clear of the rim that a cap may lose.
    const half = ((radius - ring.midpoint * SIXTH) >> 8) * HALF_ROOT_TWO
    const longest = half + PIXEL + (radius >> END_BITS)

    const left = (x.centre + Math.max(x.low, -half) + (PIXEL - 1)) >> END_BITS
    const top = (y.centre + Math.max(y.low, -half) + (PIXEL - 1)) >> END_BITS
    const w = ((x.centre + Math.min(x.high, half)) >> END_BITS) - left
    const h = ((y.centre + Math.min(y.high, half)) >> END_BITS) - top
    if ((w | h) >= 0) fill(left, top, w + 1, h + 1, ring.color)
    if (x.low < -half) paintCap(fill, ring, x, y, -1, radius, half, longest)
    if (x.high > half) paintCap(fill, ring, x, y, 1, radius, half, longest)
    if (y.low < -half) paintCap(fill, ring, y, x, -1, radius, half, longest)
    if (y.high > half) paintCap(fill, ring, y, x, 1, radius, half, longest)
}

function spanOf(
    extent: Extent,
    ringCentre: number,
    size: number,
    extra: number,
    isColumns: boolean,
): Span {
    const centre = ringCentre * PIXEL + extent.centre
    const low = (Math.max(0, centre + extent.low - extra + (PIXEL - 1)) & -PIXEL) - centre
    const high = (Math.min((size - 1) * PIXEL, centre + extent.high + extra) & -PIXEL) - centre
    const nearest = Math.max(low, Math.min(high, ((centre + (PIXEL >> 1)) & -PIXEL) - centre))
    return {
        centre,
        tip: extent.tip,
        low,
        high,
        ringCentre,
        isColumns,
        leastRoom: nearest * nearest,
    }
}

/**
 * Paints the lines that are more than `half` from the centre, in the direction `sign`. None
 * reaches further than `longest` to either side.
 */
function paintCap(
    fill: Fill,
    ring: Ring,
    along: Span,
    across: Span,
    sign: number,
    radius: number,
    half: number,
    longest: number,
): void {
    const { centre, low, high } = across
    const last = sign > 0 ? along.high : -along.low
    const first = half + 1 + ((last - half - 1) & (PIXEL - 1))
    let distance = Math.max(first, sign > 0 ? along.low : -along.high)
    // A line has the pixels whose distance from its middle, squared, is below `room`. The cap ends
    // where even the nearest is outside.
    const limit = radius * radius
    let room = limit - distance * distance
    const leastRoom = Math.max(across.leastRoom, limit - last * last - 1)
    if (room <= leastRoom) return

    const { isColumns } = along
    const { color } = ring
    let line = (along.centre + sign * distance) >> END_BITS
    let from = ((centre + Math.max(low, -longest)) & -PIXEL) - centre
    let to = ((centre + Math.min(high, longest)) & -PIXEL) - centre

    // Lines that the disc does not shorten are painted together.
    let solidRoom = room
    if (radius > LARGE) {
        solidRoom = Math.max(leastRoom, Math.max(from * from, to * to) + radius * RIM)
    }
    if (room > solidRoom) {
        const before = distance
        for (const most = limit - solidRoom; distance * distance < most; ) distance += PIXEL
        const count = (distance - before) >> END_BITS
        const lowest = sign > 0 ? line : line + 1 - count
        const start = (centre + from) >> END_BITS
        const length = ((to - from) >> END_BITS) + 1
        if (isColumns) fill(lowest, start, count, length, color)
        else fill(start, lowest, length, count, color)
        line += sign * count
        room = limit - distance * distance
    }

    // The rim can stick out of a midpoint ring, but only near a tip. There it is checked.
    let firstCut = 0
    let lastCut = 0
    let fromRim = 0
    let toRim = 0
    if (ring.midpoint) {
        const outwards = along.tip < 0 ? -1 : 1
        const tip = along.tip * outwards
        const side = across.tip * outwards * sign
        const slack = slackOf(ring, outwards === sign)
        firstCut = tip > slack ? limit - (tip - slack) * (tip - slack) : limit
        lastCut = limit - (tip + slack) * (tip + slack)
        if (side < 2 * slack) fromRim = radius * RIM
        if (side > -2 * slack) toRim = radius * RIM
    }

    for (let fall = PIXEL * (distance + distance + PIXEL); room > leastRoom; line += sign) {
        while (from * from >= room) from += PIXEL
        while (to * to >= room) to -= PIXEL
        if (room <= firstCut) {
            if (room < lastCut) firstCut = 0
            for (; from * from >= room - fromRim; from += PIXEL) {
                if (from > to || isInRing(ring, along, line, across, from)) break
            }
            for (; to * to >= room - toRim; to -= PIXEL) {
                if (from > to || isInRing(ring, along, line, across, to)) break
            }
            if (from > to) return
        }
        if (isColumns) {
            fill(line, (centre + from) >> END_BITS, 1, ((to - from) >> END_BITS) + 1, color)
        } else fill((centre + from) >> END_BITS, line, ((to - from) >> END_BITS) + 1, 1, color)
        room -= fall
        fall += 2 * PIXEL * PIXEL
    }
}

/** For how many lines from a tip an end can stick out of a midpoint ring. */
function slackOf(ring: Ring, isOuter: boolean): number {
    const { inner, outer } = ring
    // The disc draws away from the ring's edge as a circle of this radius does from its tangent.
    let radius = (outer - inner + 1) >> 1
    if (!isOuter) radius = Math.min(radius, inner)
    else if (outer < 8 * radius) radius += radius
    // Such a circle is a twelfth of a pixel from its tangent after √(radius/6) lines. For want of a
    // root we take two straight lines that lie above that curve, in 32nds of a pixel: the first
    // serves small radii, and the second large ones.
    return Math.min(48 + radius, 352 + (radius >> 3)) * (PIXEL >> 5)
}

function isInRing(ring: Ring, along: Span, line: number, across: Span, at: number): boolean {
    let a = line - along.ringCentre
    let b = ((across.centre + at) >> END_BITS) - across.ringCentre
    if (a < 0) a = -a
    if (b < 0) b = -b
    const larger = Math.max(a, b)
    if (a * a - larger >= ring.outerLimit - b * b) return false
    return a * a + larger >= ring.innerLimit - b * b
}
