// Fonts and icons from `midpoint font` and `midpoint icon`. docs/text.md gives their format.

import { describe } from "../input/whole.js"
import type { Bytes } from "../raster/hex.js"
import { type Line, plainerThan } from "../raster/text.js"
import type { Canvas } from "./canvas.js"
import { ERASE, INK } from "./colors.js"
import { bytesOf } from "./encoding.js"

/** What fonts and icons have in common. Only `midpoint` makes them, and only this library reads them. */
export interface Made {
    readonly format: number
    /** How many masks each picture has: 3, for strengths of at least 1, 2 and 3, or 1. */
    readonly layers: number
    readonly masks: unknown
}

export interface Icon extends Made {
    readonly width: number
    readonly height: number
}

export interface Font extends Made {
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

const FORMAT = 1
/** A glyph's record: its code in three bytes, and then these. */
const ADVANCE = 3
const LEFT = 4
const TOP = 5
const WIDTH = 6
const HEIGHT = 7
const OFFSET = 8
const RECORD_BYTES = 11
/** What is added to `LEFT`, which can be negative. */
const LEFT_BIAS = 128

export function checkMade(kind: string, made: Made): void {
    if (!made?.masks || !(made as Font).glyphs !== (kind === "icon"))
        throw new Error(`${kind} must be what "midpoint ${kind}" makes, not ${describe(made)}`)
    if (made.format !== FORMAT)
        throw new Error(`this ${kind} has format ${made.format}; update midpoint-display`)
}

/** The layer with which a colour begins: for a plain one strengths 2 and 3, and otherwise all. */
export function firstLayer(made: Made, color: number): number {
    return color < INK ? made.layers >> 1 : 0
}

/** The palette index in which a colour paints a layer, or -1 for those after its last. */
export function layerColor(made: Made, color: number, layer: number): number {
    if (color < INK) return layer > made.layers >> 1 ? -1 : color
    if (color === ERASE) return layer ? -1 : 0
    return layer < made.layers ? color - INK + made.layers - 1 - layer : -1
}

/** A line in a made font: where each character's record is, and how wide they are together. */
export interface SetLine {
    glyphs: Bytes
    records: number[]
    width: number
}

export function setLine(font: Font, line: Line): SetLine {
    const glyphs = bytesOf(font.glyphs)
    const records: number[] = []
    let width = 0
    for (let i = 0; i < line.length; i++) {
        const record = findRecord(glyphs, line.charCodeAt(i))
        records.push(record)
        width += glyphs[record + ADVANCE]
    }
    return { glyphs, records, width }
}

/** Where a character's record is; if the font lacks it, a stand-in's, or the mark that comes last. */
function findRecord(glyphs: Bytes, code: number): number {
    const mark = glyphs.length / RECORD_BYTES - 1
    let low = 0
    let high = mark - 1
    // In a font with all of ASCII, the first guess is right.
    for (let guess = Math.min(code - 32, high); low <= high; guess = (low + high) >> 1) {
        const at = guess * RECORD_BYTES
        const found = (glyphs[at] << 16) | (glyphs[at + 1] << 8) | glyphs[at + 2]
        if (found === code) return at
        if (found < code) low = guess + 1
        else high = guess - 1
    }
    const plainer = plainerThan(code)
    return plainer ? findRecord(glyphs, plainer) : mark * RECORD_BYTES
}

/** Paints a layer of all glyphs before the next, so that no faint edge cuts into a neighbour. */
export function paintLine(
    image: Canvas,
    font: Font,
    line: SetLine,
    left: number,
    top: number,
    color: number,
): void {
    const { glyphs, records } = line
    const { masks } = font
    for (let layer = firstLayer(font, color); ; layer++) {
        const index = layerColor(font, color, layer)
        if (index < 0) return
        let pen = left - LEFT_BIAS
        for (let i = 0; i < records.length; i++) {
            const at = records[i]
            const x = pen + glyphs[at + LEFT]
            const w = glyphs[at + WIDTH]
            pen += glyphs[at + ADVANCE]
            // One sign test for: it has no pixels, or none in sight.
            if (((w - 1) | (x + w) | (image.width - x)) < 0) continue
            const offset =
                (glyphs[at + OFFSET] << 16) |
                (glyphs[at + OFFSET + 1] << 8) |
                glyphs[at + OFFSET + 2]
            image._paintMask(
                masks,
                offset,
                layer,
                x,
                top + glyphs[at + TOP],
                w,
                glyphs[at + HEIGHT],
                index,
            )
        }
    }
}
