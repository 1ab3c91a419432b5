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
const OFFSET = 8
export const RECORD_BYTES = 11
/** What is added to `LEFT`, which can be negative. */
export const LEFT_BIAS = 128
/** The code of every font's first record. */
const SPACE = 32

/** A record's code less its index. Codes come in runs, such as the digits, so the last tells where to look first. */
let shift = SPACE

/**
 * Sets a line from its top left, and gives its width. Each glyph with pixels between the columns 0 and
 * `right` is added to `places`; or, if an image is given as `direct`, its one layer is copied at once.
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
    let pen = x - LEFT_BIAS
    for (let i = 0; i < length; i++) {
        const code = line.charCodeAt(i)
        let at = (code - shift) * RECORD_BYTES
        if (((glyphs[at] << 16) | (glyphs[at + 1] << 8) | glyphs[at + 2]) !== code) {
            at = findRecord(glyphs, code)
            shift = code - at / RECORD_BYTES
        }
        const left = pen + glyphs[at + LEFT]
        const w = glyphs[at + WIDTH]
        pen += glyphs[at + ADVANCE]
        // One sign test for: it has no pixels, or none in sight.
        if (((w - 1) | (left + w) | (right - left)) < 0) continue
        const offset =
            (glyphs[at + OFFSET] << 16) | (glyphs[at + OFFSET + 1] << 8) | glyphs[at + OFFSET + 2]
        const top = y + glyphs[at + TOP]
        if (allocMask)
            copy(allocMask(w, glyphs[at + HEIGHT], 1, masks, offset), left, top, color as number)
        else places.push(offset, left, top, w, glyphs[at + HEIGHT])
    }
    return pen + LEFT_BIAS - x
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
        setLine(font, line, x, 0, width, places, mask, 1)
        image._paintMasks(mask.buffer, [0, 0, y, width, font.height], 0, 0)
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
