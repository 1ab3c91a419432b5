// Code points as people write them: in --codes, and by mistake in --chars.

import { CommandError } from "../errors.js"

export type CodeRange = [first: number, last: number]

export const MAX_CODE = 0x10ffff
const MAX_LISTED = 10

const CODE = String.raw`(?:U\+|0x|\\u)?([\da-f]+)`
const CODE_OR_RANGE = new RegExp(`^${CODE}(?:-${CODE})?$`, "i")

/** As in U+20AC, 0x20ac, \u20ac, \u{20ac}, \xb0, &#x20ac; and CSS's \20ac. */
const SPELLED_CODE = /(?:U\+|0x|\\u\{?|\\x|&#x|\\(?=[\da-f]{4}))([\da-f]{2,8})/gi
const LETTER = String.raw`[\p{L}\p{N}]`
/** A range that stands alone or beside another, unlike the "e-m" of "e-mail". */
const SPELLED_RANGE = new RegExp(
    `0-9|a-z|A-Z|(?<!(?<!-)${LETTER})${LETTER}-${LETTER}(?!${LETTER}(?!-))`,
    "gu",
)

export function codeOf(character: string): number {
    return character.codePointAt(0) as number
}

function hexOf(code: number): string {
    return code.toString(16).toUpperCase()
}

export function nameOfCode(code: number): string {
    return `U+${hexOf(code).padStart(4, "0")}`
}

/** A character for a message. A terminal has nothing to show for a control or a private character. */
export function describe(character: string): string {
    const name = nameOfCode(codeOf(character))
    return /\p{C}/u.test(character) ? name : `"${character}" (${name})`
}

/** The first few items for a message, and how many more there are. */
export function listOf(items: string[], text = describe): string {
    const rest = items.length > MAX_LISTED ? ` and ${items.length - MAX_LISTED} more` : ""
    return items.slice(0, MAX_LISTED).map(text).join(", ") + rest
}

/** Reads --codes. A single code is a range of one. */
export function parseCodes(list: string): CodeRange[] {
    const items = list.replace(/\s*-\s*/g, "-").match(/[^\s,]+/g) ?? [list]
    return items.map(item => {
        const [, from, to = from] = CODE_OR_RANGE.exec(item) ?? []
        const [first, last] = [from, to].map(digits => Number.parseInt(digits, 16))
        if (first <= last && last <= MAX_CODE) return [first, last]
        throw new CommandError(
            `--codes takes code points up to ${hexOf(MAX_CODE)} and rising ranges of them, in hex, as in U+20AC,30-39, not "${item}"`,
        )
    })
}

/** A warning if --chars seems to spell out codes or ranges, with the --codes that it would mean. */
export function findSpelledCodes(chars: string): string | undefined {
    // JavaScript spells a character beyond U+FFFF as two escapes, which join again in a string.
    const spelled = [...chars.matchAll(SPELLED_CODE)]
        .map(([, digits]) => Number.parseInt(digits, 16))
        .filter(code => code <= MAX_CODE)
        .map(code => String.fromCodePoint(code))
        .join("")
    const ranges = (chars.replace(SPELLED_CODE, " ").match(SPELLED_RANGE) ?? [])
        .map(range => range.split("-").map(codeOf))
        .filter(([first, last]) => last - first > 1)
    const items = [...[...spelled].map(each => [codeOf(each)]), ...ranges]
    if (items.length === 0) return undefined
    const list = items.map(codes => codes.map(hexOf).join("-")).join(",")
    return `--chars takes each character literally, and knows no escapes, codes or ranges; if you meant those, write --codes ${list}`
}
