// How DeviceScript's Image.drawLine cuts a line to an image, which DeviceScript needs to foresee
// and Node to repeat.

import { MAX_COORDINATE } from "../checks/coordinates.js"
import type { DrawTarget } from "../raster/target.js"

/**
 * The ends, left one first, between which it draws; or none, if it draws nothing or would write
 * outside the image. It does that for some long lines that pass close by a corner.
 */
export function clipLine(
    image: DrawTarget,
    x1: number,
    y1: number,
    x2: number,
    y2: number,
): number[] | undefined {
    if (x2 < x1) return clipLine(image, x2, y2, x1, y1)
    const right = image.width - 1
    const bottom = image.height - 1
    const w = x2 - x1
    const h = y2 - y1
    if (x2 < 0 || x1 > right) return undefined
    const ends = [Math.max(x1, 0), y1, Math.min(x2, right), y2]
    if (x1 < 0) ends[1] -= ((h * x1) / w) | 0
    if (x2 > right) ends[3] += ((h * (right - x2)) / w) | 0
    if (Math.max(ends[1], ends[3]) < 0 || Math.min(ends[1], ends[3]) > bottom) return undefined
    for (let i = 0; i < 4; i += 2) {
        const y = Math.max(0, Math.min(ends[i + 1], bottom))
        if (y !== ends[i + 1]) ends[i] += ((w * (y - ends[i + 1])) / h) | 0
        ends[i + 1] = y
        if (ends[i] < 0 || ends[i] > right) return undefined
    }
    return ends
}

/** Draws with Image.drawLine, wherever that is safe. */
export function paintLineSafely(
    image: DrawTarget,
    x1: number,
    y1: number,
    x2: number,
    y2: number,
    color: number,
): void {
    const ends = clipLine(image, x1, y1, x2, y2)
    if (!ends) return
    // Beyond this, which a radial line can reach, its own cutting overflows 32 bits.
    if ((Math.abs(x1) | Math.abs(y1) | Math.abs(x2) | Math.abs(y2)) > MAX_COORDINATE) {
        image.drawLine(ends[0], ends[1], ends[2], ends[3], color)
    } else {
        image.drawLine(x1, y1, x2, y2, color)
    }
}
