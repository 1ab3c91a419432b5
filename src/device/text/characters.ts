// From what users pass as text to lines of characters that each take room.

import { describe } from "../checks/numbers.js"
import type { Line } from "./built-in-font.js"
import { isPlain, readCodes, splitLines } from "./encoding.js"
import { numberText } from "./format-number.js"

export function linesOf(text: string | number): Line[] {
    if (typeof text === "number") return [numberText(text)]
    if (typeof text !== "string")
        throw new Error(`text must be a string or a number, not ${describe(text)}`)
    if (isPlain(text)) return [text]
    return splitLines(text).map(line => (isPlain(line) ? line : visibleOf(line)))
}

function visibleOf(text: string): Line {
    const codes: number[] = []
    readCodes(text, code => {
        if (code < 127 ? code >= 32 : !isUnseen(code)) codes.push(code)
    })
    return { length: codes.length, charCodeAt: index => codes[index] }
}

/** Controls, accents that combine, marks of no width, line separators, and emoji's selectors. */
function isUnseen(code: number): boolean {
    if (code < 0x2000) return code < 0xa0 || (code >= 0x300 && code < 0x370)
    if (code < 0x2030) return code >= 0x200b && code !== 0x202f && (code < 0x2010 || code > 0x2027)
    return code >> 4 === 0xfe0 || code === 0xfeff
}
