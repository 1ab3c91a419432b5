// Numbers as text. Each runtime has its own way, so these work out the digits themselves.

import { describe, whole } from "../checks/numbers.js"

const MAX_DECIMALS = 6
/** Every runtime writes a whole number below this alike. */
const BILLION = 1000000000
/** A fraction's upper 26 bits times a power of ten up to a million are exact, and so are its lower. */
const HALF_THE_BITS = 1 << 26

/** The nearest number with so many decimals, 0 to 6. NaN, infinity and undefined give "--". */
export function formatNumber(value: number | undefined, decimals?: number): string {
    decimals = decimals === undefined ? 0 : whole("decimals", decimals, 0, MAX_DECIMALS)
    if (value === undefined || value === null) return "--"
    if (typeof value !== "number") throw new Error(`value must be a number, not ${describe(value)}`)
    return value - value === 0 ? withDecimals(value, decimals) : "--"
}

function withDecimals(value: number, decimals: number): string {
    if (!decimals && (value & 0xffffff) === value) return `${value | 0}`
    let scale = 1
    for (let i = 0; i < decimals; i++) scale *= 10
    const size = Math.abs(value)
    let units = Math.floor(size)
    let parts = Math.floor((size - units) * scale)
    // One product could round a near half, as 1.45 has, onto the half.
    const upper = Math.floor((size - units) * HALF_THE_BITS) / HALF_THE_BITS
    if (upper * scale - parts - 0.5 + (size - units - upper) * scale >= 0) parts++
    if (parts === scale) {
        units++
        parts = 0
    }
    const sign = value < 0 && units + parts > 0 ? "-" : ""
    if (!decimals) return sign + digitsOf(units)
    return `${sign}${digitsOf(units)}.${digitsOf(scale + parts).slice(1)}`
}

function digitsOf(value: number): string {
    if (value < BILLION) return `${value}`
    const billions = Math.floor(value / BILLION)
    // Beyond 2^53 the last digits mean nothing, and the subtraction can miss.
    const rest = Math.max(0, Math.min(value - billions * BILLION, BILLION - 1))
    return digitsOf(billions) + `${BILLION + rest}`.slice(1)
}

/** A number as DeviceScript writes it: in seven digits, so that 0.1 + 0.2 is 0.3. */
export function numberText(value: number): string {
    if ((value | 0) === value || value - value !== 0) return `${value}`
    let size = Math.abs(value)
    if (size < 1e-6 || size > 1e21) {
        let exponent = 0
        for (; size >= 10; exponent++) size /= 10
        for (; size <= 0.1; exponent--) size *= 10
        return `${numberText(value < 0 ? -size : size)}e${exponent > 0 ? "+" : ""}${exponent}`
    }
    let decimals = MAX_DECIMALS
    for (let power = 10; power <= size && decimals > 0; power *= 10) decimals--
    for (let power = 10; size * power <= 1; power *= 10) decimals++
    const text = withDecimals(value, decimals)
    let end = text.length
    if (decimals) while (text.charAt(end - 1) === "0") end--
    return text.slice(0, text.charAt(end - 1) === "." ? end - 1 : end)
}
