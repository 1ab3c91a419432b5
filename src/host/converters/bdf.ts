// Reads BDF, the text format of bitmap fonts. Its pixels are taken as they are.

import { basename } from "node:path"
import { CommandError } from "../errors.js"
import { decodeText } from "../text-file.js"
import { asUnicode, decoderFor } from "./bdf-charset.js"
import { Bitmap, FULL_LEVEL, type Glyph, trimmed } from "./bitmap.js"
import { type Typeface, unlessDamaged } from "./typeface.js"

/** How far into a file STARTFONT is looked for, since comments may come first. */
const HEAD_BYTES = 4096

/** Gives undefined for a file of another kind. */
export function readBdf(
    path: string,
    bytes: Buffer,
    { size, weight }: { size?: number; weight?: number },
): Typeface | undefined {
    if (!/^[ \t]*STARTFONT\b/m.test(decodeText(bytes.subarray(0, HEAD_BYTES)))) return undefined
    const [head, ...blocks] = textOf(bytes).split(/^[ \t]*STARTCHAR\b/m)
    const [, boxHeight] = numbersOf(head, "FONTBOUNDINGBOX", 4)
    const ownSize = Number(textsOf(head, "PIXEL_SIZE")[0] ?? boxHeight)
    if (weight !== undefined || (size ?? ownSize) !== ownSize)
        throw new CommandError(
            `${path} is a bitmap font of size ${ownSize} and one weight; leave out --size and --weight`,
        )
    const warnings = checkEnd(path, head, blocks)

    const charset = charsetOf(head)
    const decoder = charset ? decoderFor(charset) : asUnicode
    if (!decoder)
        warnings.push(
            `${path} has the encoding ${charset}, which is unknown here. Its slots are read as if they were Unicode, so a character may get the wrong glyph; --codes chooses glyphs by slot`,
        )
    const byCharacter = new Map<string | undefined, string>()
    for (const block of blocks) {
        const [slot] = numbersOf(block, "ENCODING", 1)
        if (slot >= 0) byCharacter.set((decoder ?? asUnicode)(slot), block)
    }
    const draw = (character: string): Glyph => glyphOf(byCharacter.get(character) as string, head)
    const capital = [..."0H123456789"]
        .filter(each => byCharacter.has(each))
        .map(each => unlessDamaged(() => draw(each)))
        .find(Boolean)
    const [ascent, descent] = ["FONT_ASCENT", "FONT_DESCENT"].map(key =>
        Number(textsOf(head, key)[0]),
    )
    // Some icon fonts declare an ascent of 0, and a box that has nothing to do with their glyphs.
    const top = ascent === 0 ? highestOf(blocks) : ascent || boxHeight
    return {
        title: basename(path),
        notice: textsOf(head, "(?:COPYRIGHT|NOTICE|COMMENT)").join("\n"),
        isOneBit: true,
        capHeight: Math.max(1, capital ? -capital.top : top),
        lineHeight: ascent + descent || boxHeight,
        warnings,
        has: character => byCharacter.has(character),
        measure(character) {
            const [width, height] = numbersOf(byCharacter.get(character) as string, "BBX", 4)
            return { width, height }
        },
        draw,
    }
}

/** Older fonts have their notices in Latin-1. */
function textOf(bytes: Buffer): string {
    const text = decodeText(bytes)
    return text.includes("\ufffd") ? decodeText(Buffer.from(bytes.toString("latin1"))) : text
}

/** What follows a keyword on each line that begins with it, without quotes. */
function textsOf(block: string, keyword: string): string[] {
    const lines = block.matchAll(new RegExp(`^[ \\t]*${keyword}[^\\S\\n]+([^\\n]*)`, "gm"))
    return [...lines].map(([, rest]) =>
        rest
            .trim()
            .replace(/^"(.*)"$/, "$1")
            .replaceAll('""', '"'),
    )
}

function numbersOf(block: string, keyword: string, count: number): number[] {
    const words = (textsOf(block, keyword)[0] ?? "").split(/\s+/).slice(0, count)
    if (words.length === count && words.every(word => /^[-+]?\d+$/.test(word)))
        return words.map(Number)
    throw new Error(
        `${nameOf(block)} needs a line ${keyword} with ${count} whole number${count > 1 ? "s" : ""}`,
    )
}

function nameOf(block: string): string {
    return block.includes("STARTFONT") ? "its head" : `the glyph ${block.split("\n")[0].trim()}`
}

/** Many generated fonts have no ENDFONT, so a file may end after any whole glyph. Returns warnings. */
function checkEnd(path: string, head: string, blocks: string[]): string[] {
    const last = blocks.at(-1) ?? head
    if (/^\s*ENDFONT\b/m.test(last)) return []
    if (!/^\s*ENDCHAR\b/m.test(last)) throw new Error(`it ends in the middle of ${nameOf(last)}`)
    const promised = Number(textsOf(head, "CHARS")[0])
    return promised > blocks.length
        ? [`${path} seems cut short: it ends after ${blocks.length} of its ${promised} glyphs`]
        : []
}

/** From the font's properties, or else the last two fields of its X11 name. */
function charsetOf(head: string): string | undefined {
    const [registry] = textsOf(head, "CHARSET_REGISTRY")
    if (registry) return [registry, ...textsOf(head, "CHARSET_ENCODING")].join("-")
    return /^(?:-[^-]*){12}-([^-]+-[^-]+)$/.exec(textsOf(head, "FONT")[0] ?? "")?.[1]
}

/** How far the glyphs reach above the baseline. */
function highestOf(blocks: string[]): number {
    return blocks.reduce((highest, block) => {
        const [, height = 0, , bottom = 0] = unlessDamaged(() => numbersOf(block, "BBX", 4)) ?? []
        return Math.max(highest, height + bottom)
    }, 0)
}

function glyphOf(block: string, head: string): Glyph {
    const [width, height, left, bottom] = numbersOf(block, "BBX", 4)
    // The head may give one advance for all.
    const isShared = textsOf(block, "DWIDTH").length === 0 && textsOf(head, "DWIDTH").length > 0
    const [advance] = numbersOf(isShared ? head : block, "DWIDTH", 1)
    const rows = /^\s*BITMAP\b(.*?)ENDCHAR/ms.exec(block)?.[1].match(/\S+/g) ?? []
    const isWhole = (row: string): boolean => /^[\da-f]+$/i.test(row) && row.length * 4 >= width
    if (Math.min(width, height, advance) < 0)
        throw new Error(`${nameOf(block)} has a negative size`)
    if (width > 0 && (rows.length !== height || !rows.every(isWhole)))
        throw new Error(`${nameOf(block)} needs ${height} rows of ${width} bits, in hexadecimal`)
    const bitmap = new Bitmap(width, height, (x, y) =>
        Number.parseInt(rows[y][x >> 2], 16) & (8 >> (x & 3)) ? FULL_LEVEL : 0,
    )
    return trimmed({ bitmap, left, top: -bottom - height, advance })
}
