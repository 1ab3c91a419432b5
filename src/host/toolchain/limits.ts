// How large a DeviceScript program may be, and what to tell the user about one that is too large.

import { SimulatorError } from "../errors.js"
import {
    bytesOf,
    linksGauge,
    type Part,
    type ProgramSize,
    partsOf,
    placeOf,
    sizeOf,
} from "./program-size.js"
import type { Compilation, Literal } from "./toolchain.js"

/** The VM addresses code with 16 bits, and a function ends on a whole word. The compiler does not check. */
const MAX_CODE_BYTES = 65_532
const MAX_LITERAL_BYTES = 61_440
/** ASCII strings of under 50 characters share one table, which is addressed with 16 bits. */
const MAX_SHORT_STRING_BYTES = 65_536
const LISTED_PARTS = 6

export interface BoardLimit {
    /** Undefined when the board is not known. `room` is then the most that any board has. */
    name?: string
    /** The bytes for the whole program. */
    room: number
    canEmulate: boolean
}

/** A board's store is some sectors of flash. An eighth is for settings, and 128 bytes for a header. */
export function programRoom(sectors: number): number {
    return (sectors * 4096 * 7) / 8 - 128
}

function commas(bytes: number): string {
    return bytes.toLocaleString("en-US")
}

export function describeSize({ code, whole }: ProgramSize, { room }: BoardLimit): string {
    return `code ${commas(code)} of ${commas(MAX_CODE_BYTES)} bytes, whole program ${commas(whole)} of ${commas(room)} bytes`
}

export function fits(program: Compilation, { room }: BoardLimit): boolean {
    const { code, whole } = sizeOf(program)
    return code <= MAX_CODE_BYTES && whole <= room
}

export function checkFits(program: Compilation, board: BoardLimit): void {
    if (fits(program, board)) return
    const size = sizeOf(program)
    const isDataToBlame = size.whole > board.room
    const lines = [
        `the program is too large for ${board.name ?? "any board"}: ${describeSize(size, board)}`,
        ...listLargest(partsOf(program), ({ code, data }) => (isDataToBlame ? code + data : code)),
    ]
    if (size.code > MAX_CODE_BYTES)
        lines.push("Every board has this limit on code. Leave out calls that you can do without.")
    if (isDataToBlame)
        lines.push(
            "Data is fonts, icons, gauge faces, strings and hex literals. A font shrinks with its size, and with fewer --chars.",
        )
    throw new SimulatorError([...lines, ...gaugeAdvice(program)].join("\n"))
}

/** The simulator's VM has more flash than a board, but the same limit on code. */
export function checkShimsFit(shimmed: Compilation, plain: Compilation, board: BoardLimit): void {
    const excess = sizeOf(shimmed).code - MAX_CODE_BYTES
    if (excess <= 0) return
    const emulate = board.canEmulate ? ", or use --emulate, which adds none" : ""
    const lines = [
        `the program fits a board (${describeSize(sizeOf(plain), board)}), but the simulator's shims take its code over the limit`,
        ...listLargest(partsOf(plain), ({ code }) => code),
        `To simulate it, remove ${commas(excess)} bytes of code${emulate}.`,
    ]
    throw new SimulatorError([...lines, ...gaugeAdvice(plain)].join("\n"))
}

function listLargest(parts: Part[], weigh: (part: Part) => number): string[] {
    const row = (code: string, data: string, name: string): string =>
        `${code.padStart(9)}${data.padStart(9)}  ${name}`
    const largest = parts.sort((a, b) => weigh(b) - weigh(a)).slice(0, LISTED_PARTS)
    return [
        row("code", "data", "the largest parts"),
        ...largest.map(({ code, data, name }) => row(commas(code), commas(data), name)),
    ]
}

function gaugeAdvice(program: Compilation): string[] {
    return linksGauge(program)
        ? ["PrebuiltGauge takes under half the code of Gauge, and keeps its face as data."]
        : []
}

/** The compiler has two limits on literals, and beyond either says only "assertion failed". */
export function explainAssertion(literals: Literal[]): SimulatorError {
    const oversized = literals.find(literal => bytesOf(literal) > MAX_LITERAL_BYTES)
    return new SimulatorError(
        oversized
            ? `${placeOf(oversized)}: this literal has ${commas(bytesOf(oversized))} bytes, and DeviceScript's limit for one is ${commas(MAX_LITERAL_BYTES)}; split it`
            : `the program's short strings and names pass DeviceScript's limit of ${commas(MAX_SHORT_STRING_BYTES)} bytes for all of them; join some into strings of 50 characters or more, which do not count`,
    )
}
