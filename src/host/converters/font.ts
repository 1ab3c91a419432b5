// midpoint font: chooses the characters, has them drawn, and puts them in one line box.

import { RECORD_BYTES } from "../../device/text/glyphs.js"
import { CommandError, checkWhole } from "../errors.js"
import { readBdf } from "./bdf.js"
import { Bitmap, centred, FULL_LEVEL, type Glyph } from "./bitmap.js"
import { type CharacterOptions, type Choice, chooseCharacters, DIGITS } from "./character-choice.js"
import { codeOf, describe, findSpelledCodes, listOf } from "./code-list.js"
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
import { type Typeface, unlessDamaged } from "./typeface.js"

export interface FontOptions extends OutlineOptions, CharacterOptions {
    name?: string
    out: string
}

/** Letters, numbers, punctuation, symbols and private characters, but for the blank of Braille. */
const VISIBLE = /(?!\u2800)[\p{L}\p{N}\p{P}\p{S}\p{Co}]/u

export function makeFont(file: string | undefined, options: FontOptions): void {
    const out = new SourceFile("font", options.out, options.name)
    if (options.weight !== undefined) checkWhole("--weight", options.weight, 1, 1000)
    // First, because it may explain an error that follows.
    const spelled = findSpelledCodes(options.chars ?? "")
    if (spelled) console.error(`warning: ${spelled}`)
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
    options: OutlineOptions & CharacterOptions & { keepsToCells?: boolean },
    layout: MaskLayout,
): { title: string; notice: string; fields: Fields; count: number; warnings: string[] } {
    const warnings: string[] = []
    const { face, glyphs } = reading(path, () => {
        const face = readBdf(path, bytes, options) ?? readOutlineFont(path, bytes, options)
        warnings.push(...face.warnings)
        const choice = chooseCharacters(face, options, warnings)
        checkEstimate(face, [...choice.values()], layout)
        const glyphs = drawAll(face, choice, options.keepsToCells ? inOwnCell : glyph => glyph)
        warnings.push(...checkBlanks(face, choice, glyphs))
        return { face, glyphs }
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
    return { title: face.title, notice: face.notice, fields, count: glyphs.size - 1, warnings }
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

/** The same glyph, with its advance widened until none of its pixels reach a neighbour's. */
function inOwnCell(glyph: Glyph): Glyph {
    const left = Math.max(0, glyph.left)
    return {
        ...glyph,
        left,
        advance: Math.max(glyph.advance + left - glyph.left, left + glyph.bitmap.width),
    }
}

function drawAll(
    face: Typeface,
    choice: Choice,
    adjust: (glyph: Glyph) => Glyph,
): Map<number, Glyph> {
    // The widest digit sets the width of all digits and of the missing mark, whichever are chosen.
    const digits = new Map(
        DIGITS.filter(face.has).map(each => [each, unlessDamaged(() => adjust(face.draw(each)))]),
    )
    const digitAdvance = Math.max(0, ...[...digits.values()].map(digit => digit?.advance ?? 0))
    const mark = missingMark(digitAdvance || face.capHeight, face.capHeight)
    const space = { bitmap: new Bitmap(0, 0), left: 0, top: 0, advance: mark.advance >> 1 }
    const glyphs = new Map([
        [codeOf(" "), space],
        [MISSING_CODE, mark],
    ])
    for (const [character, source] of choice) {
        const digit = digits.get(source)
        glyphs.set(
            codeOf(character),
            digit ? centred(digit, digitAdvance) : adjust(face.draw(source)),
        )
    }
    return glyphs
}

/** A glyph may be blank on purpose, as an icon font's letters are, or unreadable. Returns warnings. */
function checkBlanks(face: Typeface, choice: Choice, glyphs: Map<number, Glyph>): string[] {
    const blank = [...choice]
        .filter(([character]) => glyphs.get(codeOf(character))?.bitmap.isBlank())
        .map(([, source]) => source)
        .filter(source => VISIBLE.test(source))
    if (blank.length === 0) return []
    const unreadable = blank.filter(each => face.unreadableForm?.(each))
    if (unreadable.length === 0)
        return [
            `${face.title} draws nothing for ${listOf(blank)}; in an icon font, choose icons with --codes`,
        ]
    const message = `${face.title} has ${listOf(unreadable)} only as ${face.unreadableForm?.(unreadable[0])}`
    // Nothing says that a private character must be visible, so it may be blank on purpose.
    if (unreadable.every(each => /\p{Co}/u.test(each))) return [message]
    throw new CommandError(message)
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
