// Fonts and icons from `midpoint font` and `midpoint icon`. docs/text.md gives their format.

import { describe } from "../checks/numbers.js"
import type { Canvas } from "../drawing/canvas.js"
import { ERASE, INK } from "../drawing/colors.js"
import type { Bytes } from "../raster/hex.js"
import { type Line, plainerThan } from "./built-in-font.js"
import { bytesOf } from "./encoding.js"

/** What fonts and icons have in common. Only `midpoint` makes them, and only this library reads them. */
export interface Generated {
    readonly format: number
    /** How many masks each picture has: 3, for coverage levels of at least 1, 2 and 3, or 1. */
    readonly layers: number
    readonly masks: unknown
}

export interface Icon extends Generated {
    readonly width: number
    readonly height: number
}

export interface Font extends Generated {
    /** The rows of a line, from its highest pixel to its lowest. */
    readonly height: number
    /** The rows from a line's top to just below its digits. */
    readonly baseline: number
    /** The rows of a digit or a capital. */
    readonly capHeight: number
    /** The rows from one line's top to the next's. */
    readonly lineHeight: number
    readonly glyphs: unknown
}

export const FORMAT = 1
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

export function checkGenerated(kind: string, generated: Generated): void {
    if (!generated?.masks || !(generated as Font).glyphs !== (kind === "icon"))
        throw new Error(`${kind} must be what "midpoint ${kind}" makes, not ${describe(generated)}`)
    if (generated.format !== FORMAT)
        throw new Error(`this ${kind} has format ${generated.format}; update midpoint-display`)
}

/**
 * Paints pictures of a font or an icon. `places` has five numbers for each: its offset in `masks`,
 * x, y, width and height. Each layer of all goes before the next, so no faint edge cuts a neighbour.
 */
export function paintPlaces(
    image: Canvas,
    generated: Generated,
    places: number[],
    color: number,
): void {
    const { layers, masks } = generated
    // A plain colour paints coverage levels 2 and 3, which are the middle layer.
    if (color < INK) image._paintMasks(masks, places, layers >> 1, color)
    else if (color === ERASE) image._paintMasks(masks, places, 0, 0)
    else {
        for (let layer = 0; layer < layers; layer++)
            image._paintMasks(masks, places, layer, color - INK + layers - 1 - layer)
    }
}

/** A line in a generated font: where each character's record is, and how wide they are together. */
export interface SetLine {
    glyphs: Bytes
    records: number[]
    width: number
}

export function setLine(font: Font, line: Line): SetLine {
    const glyphs = bytesOf(font.glyphs)
    const records: number[] = []
    const { length } = line
    const mark = glyphs.length / RECORD_BYTES - 1
    let width = 0
    // Codes come in runs, such as the digits, so the last one found tells where to look first.
    let shift = SPACE
    for (let i = 0; i < length; i++) {
        const code = line.charCodeAt(i)
        const index = findRecord(glyphs, mark, code, code - shift)
        shift = code - index
        records.push(index * RECORD_BYTES)
        width += glyphs[index * RECORD_BYTES + ADVANCE]
    }
    return { glyphs, records, width }
}

/** Which record is a character's; if the font lacks it, a stand-in's, or the mark that comes last. */
function findRecord(glyphs: Bytes, mark: number, code: number, guess: number): number {
    let low = 0
    let high = mark - 1
    if ((guess | (high - guess)) < 0) guess = high >> 1
    for (; low <= high; guess = (low + high) >> 1) {
        const at = guess * RECORD_BYTES
        const found = (glyphs[at] << 16) | (glyphs[at + 1] << 8) | glyphs[at + 2]
        if (found === code) return guess
        if (found < code) low = guess + 1
        else high = guess - 1
    }
    const plainer = plainerThan(code)
    return plainer ? findRecord(glyphs, mark, plainer, 0) : mark
}

/** The places of a line's glyphs that have pixels between the columns 0 and `end`. */
export function placesOf(line: SetLine, left: number, top: number, end: number): number[] {
    const { glyphs, records } = line
    const places: number[] = []
    let pen = left - LEFT_BIAS
    for (let i = 0; i < records.length; i++) {
        const at = records[i]
        const x = pen + glyphs[at + LEFT]
        const w = glyphs[at + WIDTH]
        pen += glyphs[at + ADVANCE]
        // One sign test for: it has no pixels, or none in sight.
        if (((w - 1) | (x + w) | (end - x)) < 0) continue
        const offset =
            (glyphs[at + OFFSET] << 16) | (glyphs[at + OFFSET + 1] << 8) | glyphs[at + OFFSET + 2]
        places.push(offset, x, top + glyphs[at + TOP], w, glyphs[at + HEIGHT])
    }
    return places
}

/** Whether each of these characters has all its pixels within its own width. */
export function keepsToCells(font: Font, characters: string): boolean {
    const { glyphs, records } = setLine(font, characters)
    return records.every(at => {
        const left = glyphs[at + LEFT] - LEFT_BIAS
        return left >= 0 && left + glyphs[at + WIDTH] <= glyphs[at + ADVANCE]
    })
}
