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

/**
 * Paints a line from its top left, and gives its width. With no image it only measures.
 * This is one loop with no calls, since on a board a call takes as long as a whole glyph.
 */
export function paintGlyphs(
    image: Canvas | undefined,
    font: Font,
    line: Line,
    x: number,
    y: number,
    color: number,
): number {
    const glyphs = bytesOf(font.glyphs)
    const { masks } = font
    const { length } = line
    const right = image ? image.width : -LEFT_BIAS - 1
    // One layer can be copied at once. Three must wait, to be painted a layer at a time.
    const allocMask = font.layers === 1 && color < INK && image?._allocMask
    const copy = image?.drawTransparentImage as Copy
    const places: number[] = []
    let pen = x - LEFT_BIAS
    // Codes come in runs, such as the digits, so the last one found tells where to look first.
    let shift = SPACE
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
        if (allocMask) copy(allocMask(w, glyphs[at + HEIGHT], 1, masks, offset), left, top, color)
        else places.push(offset, left, top, w, glyphs[at + HEIGHT])
    }
    if (places.length) paintPlaces(image as Canvas, font, places, color)
    return pen + LEFT_BIAS - x
}

export function lineWidth(font: Font, line: Line): number {
    return paintGlyphs(undefined, font, line, 0, 0, 0)
}

/** Paints a line in any colour. Where a copy cannot clear pixels, all of it is cleared through one mask. */
export function paintLine(
    image: Canvas,
    font: Font,
    line: Line,
    x: number,
    y: number,
    color: number,
): void {
    if (color + image.bpp > 1 || !image._allocMask) paintGlyphs(image, font, line, x, y, color)
    else {
        const mask = image._allocMask(image.width, font.height, 1)
        paintGlyphs(mask, font, line, x, 0, 1)
        image._paintMasks(mask.buffer, [0, 0, y, image.width, font.height], 0, 0)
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

/** How far the pixels of any of these characters reach beyond its own width. */
export function overhangOf(font: Font, characters: Line): number {
    const glyphs = bytesOf(font.glyphs)
    let most = 0
    for (let i = 0; i < characters.length; i++) {
        const at = findRecord(glyphs, characters.charCodeAt(i))
        const left = glyphs[at + LEFT] - LEFT_BIAS
        most = Math.max(most, Math.max(-left, left + glyphs[at + WIDTH] - glyphs[at + ADVANCE]))
    }
    return most
}
