// midpoint font: chooses the characters, has them drawn, and puts them in one line box.

import { RECORD_BYTES } from "../../device/text/generated.js"
import { CommandError, checkWhole } from "../errors.js"
import { readBdf } from "./bdf.js"
import { Bitmap, centred, FULL_LEVEL, type Glyph } from "./bitmap.js"
import {
    checkRoom,
    checkSide,
    type Fields,
    layerCount,
    type MaskLayout,
    MISSING_CODE,
    packGlyphs,
} from "./format.js"
import { DEFAULT_FONT, readInput, reading } from "./input-file.js"
import { type OutlineOptions, readOutlineFont } from "./outline-font.js"
import { SourceFile } from "./source-file.js"
import type { Typeface } from "./typeface.js"

export interface FontOptions extends OutlineOptions {
    chars?: string
    name?: string
    out: string
}

const DIGITS = [..."0123456789"]
const PRINTABLE_ASCII = Array.from({ length: 95 }, (_, i) => String.fromCharCode(32 + i))
/** Control characters, and the joiners and selectors that come along with pasted symbols. */
const UNSEEN = /[\p{Cc}\p{Default_Ignorable_Code_Point}]/gu
const MAX_LISTED = 10

export function makeFont(file: string | undefined, options: FontOptions): void {
    const out = new SourceFile("font", options.out, options.name)
    if (options.weight !== undefined) checkWhole("--weight", options.weight, 1, 1000)
    const path = file ?? DEFAULT_FONT
    const font = convertFont(path, readInput(path), options, out.layout)
    const { title, notice, fields, count } = font
    out.write(title, notice, fields, `${count} characters, ${fields.height} high`)
    for (const warning of font.warnings) console.error(`warning: ${warning}`)
}

/**
 * A font file's bytes as the fields of a generated font. It writes and prints nothing. Further calls
 * with the same Buffer are quick, because the file is parsed only once.
 */
export function convertFont(
    path: string,
    bytes: Buffer,
    options: OutlineOptions & { chars?: string },
    layout: MaskLayout,
): { title: string; notice: string; fields: Fields; count: number; warnings: string[] } {
    const { face, glyphs } = reading(path, () => {
        const face = readBdf(path, bytes, options) ?? readOutlineFont(path, bytes, options)
        const characters = chooseCharacters(face, options.chars)
        checkEstimate(face, characters, layout)
        return { face, glyphs: drawAll(face, characters) }
    })

    const all = [...glyphs.values()]
    // The missing mark is among them, so the box holds at least the capitals.
    const baseline = Math.max(...all.map(({ top }) => -top))
    const height = baseline + Math.max(...all.map(({ top, bitmap }) => top + bitmap.height))
    checkSide("the height of a line", height)
    const layers = layerCount(face.isOneBit)
    const fields = {
        height,
        baseline,
        capHeight: face.capHeight,
        lineHeight: Math.max(height, face.lineHeight),
        layers,
        ...packGlyphs(glyphs, baseline, layers, layout),
    }
    return { title: face.title, notice: face.notice, fields, count: glyphs.size - 1, warnings: [] }
}

function chooseCharacters(face: Typeface, chars: string | undefined): string[] {
    const wanted =
        chars === undefined
            ? [...PRINTABLE_ASCII, "°"].filter(each => face.has(each))
            : [...new Set(chars.normalize("NFC").replace(UNSEEN, ""))]
    const lacking = wanted.filter(each => each !== " " && !face.has(each))
    if (lacking.length > 0) {
        const rest = lacking.length > MAX_LISTED ? ` and ${lacking.length - MAX_LISTED} more` : ""
        const listed = lacking.slice(0, MAX_LISTED).map(describe).join(", ")
        throw new CommandError(
            `${face.title} lacks ${listed}${rest}; use another font, or other --chars`,
        )
    }
    if (wanted.every(each => each === " "))
        throw new CommandError(
            chars === undefined
                ? `${face.title} has no ASCII characters; name those that you want with --chars`
                : "--chars has no character to draw",
        )
    // A reading may turn negative or gain decimals, and one that is not known is "--".
    const forNumbers = wanted.some(each => DIGITS.includes(each)) ? ["-", "."] : []
    return [...new Set([" ", ...wanted, ...forNumbers])].filter(each => face.has(each))
}

function codeOf(character: string): number {
    return character.codePointAt(0) as number
}

function describe(character: string): string {
    return `"${character}" (U+${codeOf(character).toString(16).toUpperCase().padStart(4, "0")})`
}

/** Refuses at once what would take long to draw, only to prove too large. */
function checkEstimate(face: Typeface, characters: string[], layout: MaskLayout): void {
    let bytes = 0
    for (const character of characters) {
        const { width, height } = face.measure(character)
        checkSide(`the longer side of ${describe(character)}`, Math.max(width, height))
        bytes += RECORD_BYTES + layerCount(face.isOneBit) * layout.size(width, height)
    }
    checkSide("the height of a capital", face.capHeight)
    checkRoom(bytes, layout)
}

function drawAll(face: Typeface, characters: string[]): Map<number, Glyph> {
    const digits = new Map(
        DIGITS.filter(each => face.has(each)).map(each => [each, face.draw(each)]),
    )
    const digitAdvance = Math.max(0, ...[...digits.values()].map(({ advance }) => advance))
    const mark = missingMark(digitAdvance || face.capHeight, face.capHeight)
    const space = { bitmap: new Bitmap(0, 0), left: 0, top: 0, advance: mark.advance >> 1 }
    const glyphs = new Map([
        [codeOf(" "), space],
        [MISSING_CODE, mark],
    ])
    for (const character of characters) {
        const digit = digits.get(character)
        glyphs.set(codeOf(character), digit ? centred(digit, digitAdvance) : face.draw(character))
    }
    return glyphs
}

/** A hollow box, as high as a capital. Its line is a twelfth of that, like a light stem. */
function missingMark(advance: number, height: number): Glyph {
    const line = Math.max(1, Math.round(height / 12))
    const width = Math.max(3 * line, advance - 2 * line)
    const bitmap = new Bitmap(width, height, (x, y) =>
        Math.min(x, y, width - 1 - x, height - 1 - y) < line ? FULL_LEVEL : 0,
    )
    const room = Math.max(advance, width + 1)
    return { bitmap, left: (room - width) >> 1, top: -height, advance: room }
}
