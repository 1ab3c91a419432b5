// DeviceScript's font, which is a sorted list of 8 bytes a character: its code, low byte first,
// and then six columns of eight pixels with the top one in the low bit.

import type { Bytes } from "../raster/hex.js"
import type { DrawTarget } from "../raster/target.js"

export const CHARACTER_WIDTH = 6
export const CHARACTER_HEIGHT = 8
/** The rows from a character's top to just below a digit. */
export const BASELINE = 7
/** What stands for a character that the built-in font lacks: a question mark. */
export const MARK = 63

/** Characters that each take room. A string of printable ASCII is one. */
export interface Line {
    readonly length: number
    charCodeAt(index: number): number
}

/** A plainer character that can stand in for one that a font lacks, or 0. */
export function plainerThan(code: number): number {
    // Superscript and subscript digits, but for three that are in Latin-1.
    if (code >= 0x2070 && code < 0x20a0) return (code & 15) < 10 ? 48 + (code & 15) : 0
    if ((code >= 0x2010 && code <= 0x2015) || code === 0x2212) return 45 // dashes and minus
    // Dropping the last bit makes a pair of neighbours one.
    const pair = code & ~1
    if (pair === 0xb2) return code - 0x80 // superscript 2 and 3
    if (pair === 0x2018) return 39 // single quotes
    if (pair === 0x201c) return 34 // double quotes
    if (pair === 0x212a) return code & 1 ? 0xc5 : 75 // the angstrom and kelvin signs, as Å and K
    if (code === 0xa0 || code === 0x2009 || code === 0x202f) return 32 // spaces
    if (code === 0x2126) return 0x3a9 // the ohm sign, as omega
    if (code === 0x3bc) return 0xb5 // mu, as the micro sign
    return 0
}

/** Where a character's columns begin; a stand-in's, if the font lacks it. */
export function findGlyph(font: Bytes, code: number): number {
    let low = 0
    let high = (font.length >> 3) - 1
    while (low <= high) {
        const middle = (low + high) >> 1
        const found = font[8 * middle] | (font[8 * middle + 1] << 8)
        if (found === code) return 8 * middle + 2
        if (found < code) low = middle + 1
        else high = middle - 1
    }
    return findGlyph(font, plainerThan(code) || MARK)
}

/** Paints a character as upright runs of pixels, in any colour and size. The target must clip. */
export function paintGlyph(
    target: DrawTarget,
    font: Bytes,
    code: number,
    x: number,
    y: number,
    color: number,
    size: number,
): void {
    const fill = target.fillRect
    let at = code < 127 ? 8 * (code - 32) + 2 : findGlyph(font, code)
    for (const end = at + CHARACTER_WIDTH; at < end; at++) {
        let top = y
        for (let bits = font[at]; bits; ) {
            for (; !(bits & 1); bits >>= 1) top += size
            let h = 0
            for (; bits & 1; bits >>= 1) h += size
            fill(x, top, size, h, color)
            top += h
        }
        x += size
    }
}
