// Text in DeviceScript's font, which is a sorted list of 8 bytes a character: its code, low byte
// first, and then six columns of eight pixels with the top one in the low bit.

import type { Target } from "./target.js"

export const CHARACTER_WIDTH = 6
export const CHARACTER_HEIGHT = 8

export interface FontData {
    readonly length: number
    readonly [index: number]: number
}

/** Paints the character whose columns begin at `at`, with its top left at (x, y). */
export type GlyphPainter = (at: number, x: number, y: number) => void

/** Calls `paint` for each character in sight. Each line is centred, two font pixels from the next. */
export function layOut(
    target: Target,
    font: FontData,
    lines: string[],
    cx: number,
    cy: number,
    size: number,
    paint: GlyphPainter,
): void {
    const { width, height } = target
    const step = CHARACTER_WIDTH * size
    const pitch = (CHARACTER_HEIGHT + 2) * size
    let y = cy + size - ((lines.length * pitch) >> 1)
    for (let i = 0; i < lines.length && y < height; i++, y += pitch) {
        if (y + pitch <= 0) continue
        const line = lines[i]
        const left = cx - ((line.length * step) >> 1)
        let index = 0
        // Leaps over the characters left of the target, so that a long line costs no more.
        if (left < 0)
            for (let leap = 1 << 15; leap; leap >>= 1)
                if (left + (index + leap) * step <= 0) index += leap
        const end = Math.min(width, left + line.length * step)
        for (let x = left + index * step; x < end; x += step) {
            const code = line.charCodeAt(index++)
            if (code > 126) paint(findGlyph(font, code), x, y)
            else if (code > 32) paint(8 * (code - 32) + 2, x, y)
        }
    }
}

/** Where a character's columns begin; a space's, if the font lacks it. */
export function findGlyph(font: FontData, code: number): number {
    let low = 0
    let high = (font.length >> 3) - 1
    while (low <= high) {
        const middle = (low + high) >> 1
        const found = font[8 * middle] | (font[8 * middle + 1] << 8)
        if (found === code) return 8 * middle + 2
        if (found < code) low = middle + 1
        else high = middle - 1
    }
    return 2
}

/** Paints characters as upright runs of pixels, in any colour and size. The target must clip. */
export function runPainter(
    target: Target,
    font: FontData,
    color: number,
    size: number,
): GlyphPainter {
    return (at, x, y) => {
        const fill = target.fillRect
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
}
