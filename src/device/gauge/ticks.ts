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

/** Whether the numbers low, low + step and so on are round ones. */
function isRound(low: number, range: number, step: number): boolean {
    const power = powerBelow(step)
    const halves = (2 * step) / power
    // A step has one digit, as 20 and 300 have, or is like 15, 25, 45 or 75.
    if (!isWhole(halves) || !(isWhole(halves / 2) || isWhole(45 / halves))) return false
    if (isWhole(low / step)) return true
    // 10, 30, 50 will do too, unless it passes over a rounder number, such as 0 or 1000.
    const rounder = 10 * power * Math.ceil(low / power / 10)
    return isWhole(4 / halves) && isWhole((2 * low) / step) && rounder > low + range
}

export function chooseTicks(settings: Settings): Ticks {
    const { min, max, ticks } = settings
    const low = Math.min(min, max)
    const range = Math.abs(max - min)
    if (!ticks) return { first: low, step: range, count: 0, decimals: 0 }
    // Best are ticks at both ends, about as many as were asked for.
    for (const more of [0, 1, -1, 2, -2]) {
        const count = ticks + more
        if (count > 0 && isRound(low, range, range / count))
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
