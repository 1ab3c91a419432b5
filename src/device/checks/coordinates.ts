// The input rules. Fractions end here: the rasterizer sees whole numbers only.

import { finite, roundHalfUp, whole } from "./numbers.js"

export const MAX_COORDINATE = 32767
export const MAX_ELLIPSE_SIDE = 4096

export function coordinate(name: string, value: number): number {
    // Only a small whole number comes through these shifts unchanged.
    if ((value << 17) >> 17 === value) return value
    return whole(name, value, -MAX_COORDINATE, MAX_COORDINATE)
}

/** Whole degrees of any size. */
export function degrees(name: string, value: number): number {
    if ((value | 0) === value) return value
    return roundHalfUp(finite(name, value))
}

/** Whole degrees as 0..359, exactly, however large. */
export function withinTurn(angle: number): number {
    let rest = Math.abs(angle)
    // DeviceScript's % works on 32 bits only. Long division by 360 in base 4,096 loses no bit.
    let turns = 360
    while (turns < rest / 4096) turns *= 4096
    for (; turns > 360; turns /= 4096) rest -= Math.floor(rest / turns) * turns
    return (360 + ((angle < 0 ? -rest : rest) % 360)) % 360
}
