// Arcs from masks. A mask is a 1-bit picture whose lit pixels a runtime can paint natively. For each
// quadrant of an arc we take a mask of a quarter of the ring, erase what lies beyond the arc's
// rays, and paint the rest. Only the rows in which a ray crosses the ring then cost anything.
//
//     centre +          ######     Whole rows, kept
//              `.       ######
//                 `.   ######
//                    `..####       Rows that the ray crosses, erased up to it one by one
//                  ......`#
//               ........           Whole rows, erased at once
//            .......

import { rayAt } from "./ray.js"
import type { Arc } from "./ring.js"
import type { DrawTarget } from "./target.js"

/** Up to this radius a runtime holds all of a quarter at once, in at most 2 KB, and may keep it. */
export const MAX_WHOLE_RADIUS = 127
/** An erasure this long reaches across any mask, from wherever a ray is: four times 32,768. */
const FAR = 1 << 17
/** Up to so many rows, erasing them one by one costs little. */
const FEW_ROWS = 16

/**
 * Paints an arc, but for the centre pixel of a slice.
 *
 * @param mask It clips, and holds the quarter from `left` and `top` pixels beside the centre.
 * @param load Makes the mask the ring as it lies about (x, y) of the mask. Where x is above 0 that
 *   is a left quarter, and where y is, an upper one. False skips the quadrant.
 * @param copy Paints the mask's lit pixels, with its top left at (x, y).
 */
export function maskArc(
    arc: Arc,
    mask: DrawTarget,
    left: number,
    top: number,
    load: (x: number, y: number) => boolean,
    copy: (x: number, y: number) => void,
): void {
    const { cx, cy, start } = arc
    const right = left + mask.width - 1
    const bottom = top + mask.height - 1
    const end = start + arc.sweep
    let quadrant = Math.floor(start / 90)
    for (let base = 90 * quadrant; base < end; base += 90, quadrant++) {
        // Clockwise from 3 o'clock the quadrants are lower right, lower left, upper left, upper right.
        const x = (quadrant + 1) & 2 ? right : -left
        const y = quadrant & 2 ? bottom : -top
        if (load(x, y)) {
            if (start > base) eraseBeyond(mask, arc, top, x, y, start, -1)
            if (end <= base + 90) if (arc.sweep < 360) eraseBeyond(mask, arc, top, x, y, end, 1)
            copy(cx - x, cy - y)
        }
    }
}

/** Erases the quadrant about (x, y) on one side of a ray: clockwise of it for 1, or else -1. */
function eraseBeyond(
    mask: DrawTarget,
    arc: Arc,
    top: number,
    x: number,
    y: number,
    angle: number,
    clockwise: number,
): void {
    const erase = mask.fillRect
    const degrees = angle % 180
    // A mask has both of its axes, and an arc stops short of its last ray.
    if (degrees % 90 === 0) {
        if (degrees) erase(x, 0, 1, FAR, 0)
        else erase(0, y, FAR, 1, 0)
        return
    }
    const down = angle % 360 < 180 ? 1 : -1
    // Clockwise is leftwards below the centre, and rightwards above it. To erase leftwards we move
    // the ray FAR to the left, so that each erasure ends at the true one.
    const { slope, bias, bits, sine } = rayAt(degrees, clockwise === down ? x - FAR : x, down)
    // The rows that the ray crosses, from the centre. A ring is within a pixel of its radii.
    let first = Math.max(top, ((arc.inner - 1) * sine) >> 8)
    let end = Math.min(top + mask.height, ((arc.outer + 1) * (sine + 1) + 255) >> 8)

    // Whole rows go on one side of those. Past 90 degrees, clockwise is towards the centre row.
    const keepsFarRows = (degrees - 90) * clockwise > 0
    const gone = keepsFarRows ? first - FAR : end
    erase(0, down > 0 ? y + gone : y - gone - FAR + 1, FAR, FAR, 0)

    // One upright cut will do where a long ray passes beside the mask, or under a round end.
    if (end - first > FEW_ROWS) {
        const one = (first * slope + bias) >> bits
        const other = (end * slope + bias) >> bits
        const isBeside = (Math.max(one, other) & -FAR) + mask.width <= Math.min(one, other)
        const rough = isBeside ? { first, end } : arc.hiddenRows?.(clockwise, first, end)
        if (rough) {
            const { first: from, end: to } = rough
            const at = ((keepsFarRows ? to : from) * slope + bias) >> bits
            erase(at, down > 0 ? y + from : y + 1 - to, FAR, to - from, 0)
            if (from > first) end = from
            else first = to
        }
    }
    if (end <= first) return
    const stop = y + end * down
    let column = first * slope + bias
    for (y += first * down; y !== stop; y += down) {
        erase(column >> bits, y, FAR, 1, 0)
        column += slope
    }
}
