// The stand-in ROM's two tables of floating-point functions, for singles and for doubles.
//
// Like the real ones they know no NaN: one that comes in counts as an infinity, and so does a result
// that has no value. The last bits of a sine or a logarithm may differ from a Pico's.

import type { RP2040 } from "rp2040js"

/** Works on the core's registers, and gives the cycles that it took. */
export type RomFunction = () => number

/** How numbers of one precision travel in registers. */
interface Format {
    /** How many registers one takes. */
    words: number
    read(register: number): number
    write(value: number, register?: number): void
}

function formatOf(registers: Uint32Array, isDouble: boolean): Format {
    const number = isDouble ? new Float64Array(1) : new Float32Array(1)
    const bits = new Int32Array(number.buffer)
    const words = bits.length
    const smallest = isDouble ? 2 ** -1022 : 2 ** -126
    const flushed = (value: number): number => (Math.abs(value) < smallest ? 0 * value : value)
    return {
        words,
        read(register) {
            for (let i = 0; i < words; i++) bits[i] = registers[register + i]
            if (!Number.isNaN(number[0])) return flushed(number[0])
            return bits[words - 1] < 0 ? -Infinity : Infinity
        },
        write(value, register = 0) {
            number[0] = Number.isNaN(value) ? Infinity : flushed(value)
            for (let i = 0; i < words; i++) registers[register + i] = bits[i]
        },
    }
}

const isNegative = (value: number): boolean => value < 0 || Object.is(value, -0)

/** A product or quotient that has no value still has its sign. */
function withSign(result: number, a: number, b: number): number {
    return Number.isNaN(result) && isNegative(a) !== isNegative(b) ? -Infinity : result
}

export function floatFunctions(core: RP2040["core"], isDouble: boolean): RomFunction[] {
    const { registers } = core
    const { words, read, write } = formatOf(registers, isDouble)
    const other = formatOf(registers, !isDouble)

    const unary = (compute: (a: number) => number) => () => write(compute(read(0)))
    const binary = (compute: (a: number, b: number) => number) => () =>
        write(compute(read(0), read(words)))
    const compare = (): void => {
        const [a, b] = [read(0), read(words)]
        registers[0] = Number(a > b) - Number(a < b)
        Object.assign(core, { N: a < b, Z: a === b, C: a >= b, V: false })
    }
    /** With `isFixed`, the register after the number says how many bits follow the binary point. */
    const toWhole = (bits: 32 | 64, isSigned: boolean, isFixed = false) => {
        const lowest = isSigned ? -(2 ** (bits - 1)) : 0
        const beyond = lowest + 2 ** bits
        return (): void => {
            const scale = isFixed ? 2 ** (registers[words] | 0) : 1
            const whole = Math.max(Math.floor(read(0) * scale), lowest)
            const highWord = Math.floor(Math.min(whole, beyond) / 2 ** 32)
            if (bits === 32) registers[0] = Math.min(whole, beyond - 1)
            else registers.set(whole < beyond ? [whole, highWord] : [-1, highWord - 1])
        }
    }
    const fromWhole =
        (bits: 32 | 64, isSigned: boolean, isFixed = false) =>
        (): void => {
            const top = registers[bits / 32 - 1]
            const signedTop = isSigned ? top | 0 : top
            const whole = bits === 32 ? signedTop : signedTop * 2 ** 32 + registers[0]
            write(isFixed ? whole / 2 ** (registers[bits / 32] | 0) : whole)
        }
    const sineAndCosine = (): void => {
        const angle = read(0)
        write(Math.sin(angle))
        write(Math.cos(angle), words)
    }

    // In the tables' order: the cycles for a single and for a double, and the work.
    const table: [number, number, () => void][] = [
        [65, 82, binary((a, b) => a + b)],
        [80, 101, binary((a, b) => a - b)],
        [54, 152, binary((a, b) => withSign(a * b, a, b))],
        [69, 184, binary((a, b) => withSign(a / b, a, b))],
        [13, 24, compare],
        [13, 24, compare],
        [63, 169, unary(a => (a < 0 ? -Infinity : Math.sqrt(a)))],
        [38, 67, toWhole(32, true)],
        [37, 66, toWhole(32, true, true)],
        [37, 59, toWhole(32, false)],
        [36, 58, toWhole(32, false, true)],
        [164, 118, fromWhole(32, true)],
        [163, 118, fromWhole(32, true, true)],
        [167, 117, fromWhole(32, false)],
        [166, 114, fromWhole(32, false, true)],
        [575, 1614, unary(Math.cos)],
        [564, 1612, sineAndCosine],
        [638, 1881, unary(Math.tan)],
        [577, 1718, sineAndCosine],
        [517, 797, unary(Math.exp)],
        [780, 895, unary(a => (a < 0 ? -Infinity : Math.log(a)))],
        [25, 36, compare],
        [663, 2158, binary(Math.atan2)],
        [126, 58, fromWhole(64, true)],
        [126, 55, fromWhole(64, true, true)],
        [129, 54, fromWhole(64, false)],
        [128, 54, fromWhole(64, false, true)],
        [50, 59, toWhole(64, true)],
        [49, 58, toWhole(64, true, true)],
        [40, 51, toWhole(64, false)],
        [39, 50, toWhole(64, false, true)],
        [15, 23, () => other.write(read(0))],
    ]
    return table.map(([single, double, work]) => () => {
        work()
        return isDouble ? double : single
    })
}
