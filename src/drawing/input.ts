// The input rules. Fractions end here: the rasterizer sees whole numbers only.

import { describe, roundHalfUp, whole } from "../input/whole.js"

export const MAX_COORDINATE = 32767
export const MAX_ELLIPSE_SIDE = 4096
/** An ink is this plus its palette index. No RGB565, RGB or opaque ARGB colour comes near it. */
export const INK = 0x494e4b00

export function coordinate(name: string, value: number): number {
    // Only a small whole number comes through these shifts unchanged.
    if ((value << 17) >> 17 === value) return value
    return whole(name, value, -MAX_COORDINATE, MAX_COORDINATE)
}

/** A palette index that an image of `bpp` bits a pixel has, or an ink; 1 when it is left out. */
export function colorOrInk(color: number | undefined, bpp: number): number {
    if (color === undefined) return 1
    const index = color & 15
    if (bpp > 1 && index < 14 && color === INK + index) return color
    try {
        return whole("color", color, 0, (1 << bpp) - 1)
    } catch (error) {
        throw new Error(`${(error as Error).message}: it is an index; see palette.setAt`)
    }
}

/** Likewise, but an ink gives its index. */
export function colorIndex(color: number | undefined, bpp: number): number {
    color = colorOrInk(color, bpp)
    return color < INK ? color : color - INK
}

/** Whole degrees of any size. */
export function degrees(name: string, value: number): number {
    if ((value | 0) === value) return value
    if (typeof value === "number" && value - value === 0) return roundHalfUp(value)
    throw new Error(`${name} must be a finite number of degrees, not ${describe(value)}`)
}

/** Whole degrees as 0..359, exactly, however large. */
export function withinTurn(angle: number): number {
    const sign = angle < 0 ? -1 : 1
    // DeviceScript's % works on 32 bits only. Long division by 360 in base 4,096 loses no bit.
    let turns = 360
    while (turns < (sign * angle) / 4096) turns *= 4096
    for (; turns > 360; turns /= 4096) angle -= Math.floor((sign * angle) / turns) * turns * sign
    return ((angle % 360) + 360) % 360
}
