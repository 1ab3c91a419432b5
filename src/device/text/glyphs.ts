// A line of text in a generated font. The font's `glyphs` are records, sorted by their code points.

import type { Canvas, Copy } from "../drawing/canvas.js"
import { INK } from "../drawing/colors.js"
import type { Bytes } from "../raster/hex.js"
import { type Line, plainerThan } from "./built-in-font.js"
import { bytesOf } from "./encoding.js"
import { type Font, paintPlaces } from "./generated.js"

/** A glyph's record: its code in three bytes, and then these. */
const ADVANCE = 3
const LEFT = 4
const TOP = 5
const WIDTH = 6
const HEIGHT = 7
const OFFSET_HIGH = 8
const OFFSET_MIDDLE = 9
const OFFSET_LOW = 10
export const RECORD_BYTES = 11
/** What is added to `LEFT`, which can be negative. */
export const LEFT_BIAS = 128
/** The code of every font's first record. */
const SPACE = 32

/** The last of printable ASCII, and where its record is in a font that has them all. */
const TILDE = 126
const TILDE_AT = (TILDE - SPACE) * RECORD_BYTES

/** Even from an earlier line, since a reading's digits come again and again. */
let lastShift = SPACE

/**
 * Sets a line from its top left, and gives the column after it. Each glyph with pixels between the
 * columns 0 and `right` is added to `places`; or, if `direct` is an image, copied to it at once.
 * This is one loop with no calls, since on a board a call takes as long as a whole glyph.
 */
export function setLine(
    font: Font,
    line: Line,
    x: number,
    y: number,
    right: number,
    places: number[],
    direct?: Canvas,
    color?: number,
): number {
    const glyphs = bytesOf(font.glyphs)
    const { masks } = font
    const { length } = line
    const allocMask = direct?._allocMask
    const copy = direct?.drawTransparentImage as Copy
    // A string is all printable ASCII. If the font has all of that too, there is nothing to look for.
    const needsSearch =
        typeof line !== "string" || glyphs[TILDE_AT + 2] !== TILDE || glyphs[TILDE_AT + 1]
    // A record's code less its index. Codes come in runs, so the last one found tells where to look first.
    let shift = needsSearch ? lastShift : SPACE
    let pen = x - LEFT_BIAS
    for (let i = 0; i < length; i++) {
        let at = (line.charCodeAt(i) - shift) * RECORD_BYTES
        if (needsSearch) {
            const code = line.charCodeAt(i)
            if (((glyphs[at] << 16) | (glyphs[at + 1] << 8) | glyphs[at + 2]) !== code) {
                at = findRecord(glyphs, code)
                shift = lastShift = code - at / RECORD_BYTES
            }
        }
        const w = glyphs[at + WIDTH]
        if (w) {
            const left = pen + glyphs[at + LEFT]
            const offset = (glyphs[at + OFFSET_MIDDLE] << 8) | glyphs[at + OFFSET_LOW]
            // DeviceScript's masks are shorter than 64 KB, and its copy clips.
            if (allocMask)
                copy(
                    allocMask(w, glyphs[at + HEIGHT], 1, masks, offset),
                    left,
                    y + glyphs[at + TOP],
                    color as number,
                )
            else if (((left + w) | (right - left)) >= 0)
                places.push(
                    (glyphs[at + OFFSET_HIGH] << 16) | offset,
                    left,
                    y + glyphs[at + TOP],
                    w,
                    glyphs[at + HEIGHT],
                )
        }
        pen += glyphs[at + ADVANCE]
    }
    return pen + LEFT_BIAS
}

export function lineWidth(font: Font, line: Line): number {
    return setLine(font, line, 0, 0, -LEFT_BIAS - 1, [])
}

export function paintLine(
    image: Canvas,
    font: Font,
    line: Line,
    x: number,
    y: number,
    color: number,
): void {
    const { width, _allocMask } = image
    const places: number[] = []
    if (!_allocMask || font.layers > 1 || color >= INK) {
        setLine(font, line, x, y, width, places)
        paintPlaces(image, font, places, color)
    } else if (color + image.bpp > 1) setLine(font, line, x, y, width, places, image, color)
    else {
        // A copy cannot clear the pixels of a 1-bit image. The slow way round is taken once for the line.
        const mask = _allocMask(width, font.height, 1)
        const end = Math.min(setLine(font, line, x, 0, width, places, mask, 1) + font.height, width)
        image._paintMasks(mask.buffer, [0, 0, y, end, font.height], 0, 0)
    }
}

/** Where a character's record begins; if the font lacks it, a stand-in's, or that of the last, the mark. */
function findRecord(glyphs: Bytes, code: number): number {
    const mark = glyphs.length / RECORD_BYTES - 1
    let low = 0
    let high = mark - 1
    while (low <= high) {
        const middle = (low + high) >> 1
        const at = middle * RECORD_BYTES
        const found = (glyphs[at] << 16) | (glyphs[at + 1] << 8) | glyphs[at + 2]
        if (found === code) return at
        if (found < code) low = middle + 1
        else high = middle - 1
    }
    const plainer = plainerThan(code)
    return plainer ? findRecord(glyphs, plainer) : mark * RECORD_BYTES
}

/** Whether each of these characters has all its pixels within its own width. */
export function keepsToCells(font: Font, characters: string): boolean {
    const glyphs = bytesOf(font.glyphs)
    for (let i = 0; i < characters.length; i++) {
        const at = findRecord(glyphs, characters.charCodeAt(i))
        const left = glyphs[at + LEFT] - LEFT_BIAS
        if (left < 0 || left + glyphs[at + WIDTH] > glyphs[at + ADVANCE]) return false
    }
    return true
}
