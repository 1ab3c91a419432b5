// The input rules. Fractions end here: the rasterizer sees whole numbers only.

import { describe, round, whole } from "../input/whole.js"

export const MAX_COORDINATE = 32767
export const MAX_ELLIPSE_SIDE = 4096

export function coordinate(name: string, value: number): number {
    // Only a small whole number comes through these shifts unchanged.
    if ((value << 17) >> 17 === value) return value
    return whole(name, value, -MAX_COORDINATE, MAX_COORDINATE)
}

/** A palette index for an image of `bpp` bits a pixel; 1 when it is left out. */
export function colorIndex(color: number | undefined, bpp: number): number {
    return color === undefined ? 1 : whole("color", color, 0, (1 << bpp) - 1)
}

function angle(name: string, value: number): number {
    if (typeof value === "number" && value - value === 0) return round(value)
    throw new Error(`${name} must be a finite number of degrees, not ${describe(value)}`)
}

/** Degrees in 0..359, exactly, however large. DeviceScript's % works on 32 bits only. */
function withinTurn(degrees: number): number {
    // Numbers this large are multiples of 8 * 2^48, and 2^48 is 1 more than a multiple of 45.
    while (degrees * degrees > 1e64) degrees /= 0x1000000000000
    const fold = 1 << 27 // 8 more than a multiple of 360
    while (degrees > fold || degrees < -fold) {
        const folds = Math.floor(degrees / fold)
        degrees = folds * 8 + (degrees - folds * fold)
    }
    return ((degrees % 360) + 360) % 360
}

/** Angles as the rasterizer takes them: start * 512 + sweep, 0 for a full turn, -1 for no sweep. */
export function packAngles(start: number, end: number): number {
    start = angle("start", start)
    end = angle("end", end)
    if (end - start >= 360) return 0
    start = withinTurn(start)
    const sweep = (withinTurn(end) - start + 360) % 360
    return sweep === 0 ? -1 : start * 512 + sweep
}
