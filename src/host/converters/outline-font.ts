// Reads TTF, OTF, WOFF and WOFF2, and draws their characters to suit a small display.

import { basename } from "node:path"
import { create, type Font, type Glyph as FontGlyph } from "fontkit"
import { CommandError } from "../errors.js"
import { codeOf } from "./code-list.js"
import { Hinter, type Shape } from "./hinting/hinter.js"
import { flatten } from "./hinting/outline.js"
import type { Typeface } from "./typeface.js"

export interface OutlineOptions {
    size?: number
    weight?: number
    crisp?: boolean
}

const SIGNATURE = /^(\0.\0\0|true|OTTO|wOFF|wOF2|ttcf)/
const OUTLINE_TABLES = ["glyf", "CFF ", "CFF2"]
/** The tables in which a font keeps pictures that are not outlines. */
const OTHER_FORMS = [
    {
        tables: ["CPAL", "CBDT", "sbix", "SVG "],
        form: "colour pictures; use a font of one colour, or midpoint icon with an SVG or PNG",
    },
    {
        tables: ["EBDT", "bdat"],
        form: "embedded bitmaps, which are not supported; use the font's BDF edition",
    },
]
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
    const hasAny = (tables: string[]): boolean => tables.some(tag => tag in tablesOf(font))
    const otherForm = OTHER_FORMS.find(({ tables }) => hasAny(tables))?.form
    if (otherForm && !hasAny(OUTLINE_TABLES))
        throw new CommandError(`${path} has only ${otherForm}`)
    const scale = size / font.unitsPerEm
    const has = (character: string): boolean => font.hasGlyphForCodePoint(codeOf(character))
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
        warnings: [],
        has,
        measure(character) {
            const { width, height } = glyphOf(font, character).path.bbox
            // Hinting can take off a pixel. An empty path has a negative size.
            const pixels = (units: number): number => Math.max(0, Math.floor(units * scale) - 1)
            return { width: pixels(width), height: pixels(height) }
        },
        draw: character => hinter.draw(character),
        unreadableForm: character => (shapeOf(character)?.outline.length ? undefined : otherForm),
    }
}

function open(path: string, bytes: Buffer, weight: number | undefined): Font {
    const { file, weights } = opened.get(bytes) ?? { file: firstFont(bytes), weights: new Map() }
    opened.set(bytes, { file, weights })
    const font: Font =
        weights.get(weight) ??
        (tablesOf(file).COLR
            ? withoutColorLayers(atWeight(firstFont(bytes), weight, path))
            : atWeight(file, weight, path))
    weights.set(weight, font)
    return font
}

/**
 * Such a font may have plain outlines too, which fontkit hides while it sees the COLR table.
 * No other weight can be made from the font afterwards.
 */
function withoutColorLayers(font: Font): Font {
    // Reading any table unpacks a WOFF2, which needs the whole list of them.
    void font.unitsPerEm
    delete tablesOf(font).COLR
    return font
}

/** fontkit's types leave this out. */
function tablesOf(font: Font): Record<string, unknown> {
    return (font as Font & { directory: { tables: Record<string, unknown> } }).directory.tables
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
        : font.glyphForCodePoint(codeOf(character))
}
