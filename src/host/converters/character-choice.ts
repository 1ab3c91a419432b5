// Which characters a generated font gets, and which of the font file's glyphs draws each of them.

import { linesOf } from "../../device/text/characters.js"
import { CommandError } from "../errors.js"
import { type CodeRange, codeOf, listOf, nameOfCode, parseCodes } from "./code-list.js"
import type { Typeface } from "./typeface.js"

export interface CharacterOptions {
    chars?: string
    codes?: string
}

/** From each character of the generated font to the font file's. The two are mostly the same. */
export type Choice = Map<string, string>

export const DIGITS = [..."0123456789"]
const DEFAULT_CHARACTERS = [...charactersIn([0x20, 0x7e]), "°"]
/** Control characters, and the joiners and selectors that come along with pasted symbols. */
const UNSEEN = /[\p{Cc}\p{Default_Ignorable_Code_Point}]/gu
/** The ohm, kelvin and angstrom signs. In a font that lacks them, drawText uses their NFC forms. */
const UNIT_SIGNS = ["\u2126", "\u212a", "\u212b"]
const PRIVATE_USE_START = 0xe000

/** Written from right to left, or with letters that join, stack or change places. */
const SHAPED_SCRIPTS = `Hebrew Arabic Syriac Thaana Nko Devanagari Bengali Gurmukhi Gujarati Oriya
    Tamil Telugu Kannada Malayalam Sinhala Thai Lao Tibetan Myanmar Khmer Mongolian`.split(/\s+/)

/** Adds its warnings to `warnings`. */
export function chooseCharacters(
    face: Typeface,
    { chars, codes }: CharacterOptions,
    warnings: string[],
): Choice {
    const isDefault = chars === undefined && codes === undefined
    const text = chars ?? (isDefault ? DEFAULT_CHARACTERS.filter(face.has).join("") : "")
    const choice = chooseByText(face, text)
    if (codes !== undefined) addCodes(choice, face, parseCodes(codes), warnings)
    if ([...choice.keys()].every(each => each === " "))
        throw isDefault
            ? lackError(face, "has no ASCII characters; name others with --chars or --codes")
            : new CommandError("--chars and --codes name no character to draw")
    warnings.push(...shapingWarnings([...choice.keys()].join("")))
    // A reading may turn negative or gain decimals, and one that is not known is "--".
    const forNumbers = DIGITS.some(digit => choice.has(digit)) ? ["-", "."] : []
    for (const each of [" ", ...forNumbers].filter(face.has)) choice.set(each, each)
    return choice
}

/** Each character is stored in its NFC form, and also as it was typed if drawText needs that. */
function chooseByText(face: Typeface, text: string): Choice {
    const composed = [...new Set(text.normalize().replace(UNSEEN, "").replaceAll(" ", ""))]
    const variants = [...text].filter(each => each.normalize() !== each)
    const choice: Choice = new Map()
    for (const each of [...composed, ...variants.filter(each => !UNIT_SIGNS.includes(each))]) {
        const source = sourceOf(face, each, variants)
        if (source) choice.set(each, source)
    }
    const lacking = composed.filter(each => !choice.has(each))
    if (lacking.length > 0) throw lacks(face, listOf(lacking))
    return choice
}

/** The character if the font has it, or else another spelling of it that the font has. */
function sourceOf(face: Typeface, character: string, variants: string[]): string | undefined {
    const composed = character.normalize()
    return [character, composed, ...variants, ...UNIT_SIGNS].find(
        each => [...each].length === 1 && each.normalize() === composed && face.has(each),
    )
}

/** A range may have gaps, as long as the font has something in it. */
function addCodes(choice: Choice, face: Typeface, ranges: CodeRange[], warnings: string[]): void {
    const gaps: string[] = []
    for (const range of ranges) {
        const all = charactersIn(range)
        const found = all.filter(face.has)
        if (found.length === 0) throw lacks(face, [...new Set(range)].map(nameOfCode).join(" to "))
        for (const each of found) choice.set(each, each)
        for (const each of all) if (!face.has(each) && !/\p{C}/u.test(each)) gaps.push(each)
    }
    if (gaps.length > 0) warnings.push(`${face.title} lacks ${listOf(gaps)} of --codes' ranges`)
    for (const sign of UNIT_SIGNS)
        if (choice.has(sign) && !choice.has(sign.normalize())) choice.set(sign.normalize(), sign)
    warnings.push(...moveSkipped(choice))
}

/** Icon fonts have glyphs at codes that drawText skips, such as controls. They get private codes. */
function moveSkipped(choice: Choice): string[] {
    const moves: string[] = []
    for (const [character, source] of [...choice]) {
        if (linesOf(character)[0].length > 0) continue
        let code = PRIVATE_USE_START + (codeOf(character) & 0xfff)
        while (choice.has(String.fromCodePoint(code))) code++
        choice.delete(character)
        choice.set(String.fromCodePoint(code), source)
        moves.push(`${nameOfCode(codeOf(character))} as ${nameOfCode(code)}`)
    }
    if (moves.length === 0) return []
    return [`drawText skips controls and combining accents, so draw ${listOf(moves, String)}`]
}

function charactersIn([first, last]: CodeRange): string[] {
    return Array.from({ length: last - first + 1 }, (_, i) => String.fromCodePoint(first + i))
}

function lacks(face: Typeface, what: string): CommandError {
    return lackError(face, `lacks ${what}; use another font, or other --chars or --codes`)
}

function lackError(face: Typeface, problem: string): CommandError {
    return new CommandError([`${face.title} ${problem}`, ...face.warnings].join("\n"))
}

/** These scripts' digits need no shaping. */
function shapingWarnings(text: string): string[] {
    const letters = text.replace(/[^\p{L}\p{M}]/gu, "")
    return SHAPED_SCRIPTS.filter(name => new RegExp(`\\p{sc=${name}}`, "u").test(letters)).map(
        name =>
            `${name} text will not look right: drawText puts characters side by side from left to right, and does not reorder, join or stack them`,
    )
}
