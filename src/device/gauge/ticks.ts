// Round numbers for a scale.

import { formatNumber } from "../text/format-number.js"
import type { Settings } from "./options.js"

/** The values first, first + step, and so on, `count` in all. */
export interface Ticks {
    first: number
    step: number
    count: number
    decimals: number
}

/** Allows for the error in a quotient such as 0.3/0.1. */
const NEARLY = 1e-6

function isWhole(value: number): boolean {
    return Math.abs(value - Math.floor(value + 0.5)) < NEARLY
}

/** The largest power of ten that is not above a size. */
function powerBelow(size: number): number {
    let power = 1
    while (power > size + size * NEARLY) power /= 10
    while (10 * power <= size + size * NEARLY) power *= 10
    return power
}

export function chooseTicks(settings: Settings): Ticks {
    const { min, max, ticks } = settings
    const low = Math.min(min, max)
    const range = Math.abs(max - min)
    if (!ticks) return { first: low, step: range, count: 0, decimals: 0 }
    // Best are ticks at both ends, in steps such as 20, 25 or 300, about as many as were asked for.
    for (const more of [0, 1, -1, 2, -2]) {
        const count = ticks + more
        if (count < 1) continue
        const half = powerBelow(range / count) / 2
        if (isWhole(range / count / half) && isWhole(low / half))
            return ticksOf(low, range / count, count + 1)
    }
    // Otherwise they fall on the multiples of 1, 2 or 5 times a power of ten.
    const power = powerBelow(range / ticks)
    const times = range / ticks / power
    const step = power * (times < 1.5 ? 1 : times < 3.5 ? 2 : times < 7.5 ? 5 : 10)
    const first = Math.ceil(low / step - NEARLY) * step
    return ticksOf(first, step, Math.floor((low + range - first) / step + NEARLY) + 1)
}

function ticksOf(first: number, step: number, count: number): Ticks {
    let decimals = 0
    for (let scale = 1; decimals < 6; scale *= 10, decimals++) {
        if (step * scale > NEARLY && isWhole(first * scale) && isWhole(step * scale)) break
    }
    return { first, step, count, decimals }
}

export function tickText(ticks: Ticks, index: number): string {
    return formatNumber(ticks.first + index * ticks.step, ticks.decimals)
}
