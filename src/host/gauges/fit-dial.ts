// Finds the largest dial that a gauge's box can hold, and where it goes.

import type { Box } from "../../device/display/box.js"
import type { Arrangement } from "./arrangements.js"
import type { Description } from "./description.js"
import { type Dial, dialOf, outlineOf, sweepOf } from "./dial.js"

export interface FittedDial {
    dial: Dial
    /** The box that holds it. */
    bounds: Box
}

const MIN_RADIUS = 5

/** The largest dial that fits, times the arrangement's scale. */
export function fitDial(
    description: Description,
    arrangement: Arrangement,
): FittedDial | undefined {
    let [fits, fails] = [0, Math.max(description.width, description.height)]
    while (fails - fits > 1) {
        const tried = (fits + fails) >> 1
        const outline = outlineOf(description, placeDial(description, arrangement, tried).dial)
        if (outline.every(({ x, y }) => isInSight(description, x, y))) fits = tried
        else fails = tried
    }
    const radius = fits * arrangement.scale
    return radius < MIN_RADIUS ? undefined : placeDial(description, arrangement, Math.round(radius))
}

function placeDial(
    description: Description,
    { text, hasHub }: Arrangement,
    radius: number,
): FittedDial {
    const { width, height, rim } = description
    const dial = dialOf(description, radius, hasHub)
    // On a whole round panel, a dial of half a turn or more follows the rim.
    if (rim === width / 2 && rim === height / 2 && sweepOf(description) >= 180)
        return {
            dial: { ...dial, cx: rim, cy: rim },
            bounds: { left: 0, top: 0, right: width, bottom: height },
        }

    const outline = outlineOf(description, dial)
    const [xs, ys] = [outline.map(({ x }) => x), outline.map(({ y }) => y)]
    const [left, top] = [xs, ys].map(all => Math.floor(Math.min(...all) + 0.01))
    const [right, bottom] = [xs, ys].map(all => Math.ceil(Math.max(...all) - 0.01) + 1)
    const margin = marginOf(description)
    const cx = text === "beside" ? margin - left : (width - left - right + 1) >> 1
    const cy = text === "below" ? margin - top : (height - top - bottom + 1) >> 1
    return {
        dial: { ...dial, cx, cy },
        bounds: { left: cx + left, top: cy + top, right: cx + right, bottom: cy + bottom },
    }
}

/** A TFT's edge is often hidden by its frame. An OLED has no pixels to spare. */
function marginOf({ isMono, width, height }: Description): number {
    return isMono ? 0 : Math.min(width, height) < 200 ? 2 : 4
}

/** Whether a point is in the box and clear of its margin, and of a round panel's rim. */
export function isInSight(description: Description, x: number, y: number): boolean {
    const { width, height, rim = Infinity } = description
    const margin = marginOf(description) - 0.01
    const [across, down] = [Math.abs(x - (width - 1) / 2), Math.abs(y - (height - 1) / 2)]
    return (
        across <= (width - 1) / 2 - margin &&
        down <= (height - 1) / 2 - margin &&
        Math.hypot(across, down) <= rim - margin
    )
}
