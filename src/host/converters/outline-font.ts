// Reads TTF, OTF, WOFF and WOFF2, and draws their characters to suit a small display.

import { basename } from "node:path"
import { create, type Font, type Glyph as FontGlyph } from "fontkit"
import { CommandError } from "../errors.js"
import { Hinter, type Shape } from "./hinting/hinter.js"
import { flatten } from "./hinting/outline.js"
import type { Typeface } from "./typeface.js"

export interface OutlineOptions {
    size?: number
    weight?: number
    crisp?: boolean
}

const SIGNATURE = /^(\0.\0\0|true|OTTO|wOFF|wOF2|ttcf)/
/** Letters, numbers, punctuation and symbols, but for the blank of Braille. */
const SEEN = /(?!\u2800)[\p{L}\p{N}\p{P}\p{S}]/u
const MIN_SIZE = 4
/** Far beyond what gives sides of 255 pixels in any usual font. */
const MAX_SIZE = 1000
const REGULAR_WEIGHT = 400

/** Each file's fonts, by weight. fontkit parses a font's tables on first use, which is slow. */
const opened = new WeakMap<Buffer, { file: Font; weights: Map<number | undefined, Font> }>()

export function readOutlineFont(path: string, bytes: Buffer, options: OutlineOptions): Typeface {
    if (!SIGNATURE.test(bytes.toString("latin1", 0, 4)))
        throw new CommandError(`${path} is not a TTF, OTF, WOFF, WOFF2 or BDF font`)
    const { size, crisp = false } = options
    if (size === undefined)
        throw new CommandError("give the font's size in pixels, as in --size 16")
    if (size < MIN_SIZE || size > MAX_SIZE)
        throw new CommandError(`--size must be from ${MIN_SIZE} to ${MAX_SIZE}, not ${size}`)

    const font = open(path, bytes, options.weight)
    const scale = size / font.unitsPerEm
    const has = (character: string): boolean =>
        font.hasGlyphForCodePoint(character.codePointAt(0) as number)
    const shapeOf = (character: string): Shape | undefined => {
        if (!has(character)) return undefined
        const glyph = glyphOf(font, character)
        return { outline: flatten(glyph.path, scale), advance: glyph.advanceWidth * scale }
    }
    const hinter = new Hinter(shapeOf, size, crisp)
    const weight = options.weight === undefined ? "" : `, weight ${options.weight}`
    return {
        title: `${basename(path)} (size ${size}${weight})`,
        notice: ["copyright", "license", "licenseURL"]
            .map(key => font.getName(key) ?? "")
            .join("\n"),
        isOneBit: crisp,
        capHeight: hinter.capHeight,
        lineHeight: Math.round((font.ascent - font.descent + font.lineGap) * scale),
        has,
        measure(character) {
            const { width, height } = glyphOf(font, character).path.bbox
            // Hinting can take off a pixel. An empty path has a negative size.
            const pixels = (units: number): number => Math.max(0, Math.floor(units * scale) - 1)
            return { width: pixels(width), height: pixels(height) }
        },
        draw(character) {
            // Such as a colour emoji.
            if (SEEN.test(character) && shapeOf(character)?.outline.length === 0)
                throw new CommandError(
                    `${path} has no outline for "${character}"; use another font, or other --chars`,
                )
            return hinter.draw(character)
        },
    }
}

function open(path: string, bytes: Buffer, weight: number | undefined): Font {
    const { file, weights } = opened.get(bytes) ?? { file: firstFont(bytes), weights: new Map() }
    opened.set(bytes, { file, weights })
    if (!weights.has(weight)) weights.set(weight, atWeight(file, weight, path))
    return weights.get(weight)
}

function firstFont(bytes: Buffer): Font {
    const file = create(bytes)
    return "fonts" in file ? file.fonts[0] : file
}

/** A variable font's own default is often its thinnest. */
function atWeight(font: Font, weight: number | undefined, path: string): Font {
    const axis = font.variationAxes.wght
    if (!axis) {
        if (weight === undefined) return font
        throw new CommandError(`${path} has only one weight; leave out --weight`)
    }
    if (weight !== undefined && (weight < axis.min || weight > axis.max))
        throw new CommandError(
            `--weight must be from ${axis.min} to ${axis.max} for this font, not ${weight}`,
        )
    const hasRegular = axis.min <= REGULAR_WEIGHT && REGULAR_WEIGHT <= axis.max
    const wght = weight ?? (hasRegular ? REGULAR_WEIGHT : axis.default)
    return wght === axis.default ? font : font.getVariation({ wght })
}

/** Digits are the font's tabular, lining ones if it has such: all of one width and one height. */
function glyphOf(font: Font, character: string): FontGlyph {
    return /\d/.test(character)
        ? font.layout(character, ["tnum", "lnum"]).glyphs[0]
        : font.glyphForCodePoint(character.codePointAt(0) as number)
}
