// Reads BDF, the text format of bitmap fonts. Its pixels are taken as they are.

import { basename } from "node:path"
import { CommandError } from "../errors.js"
import { decodeText } from "../text-file.js"
import { Bitmap, FULL_LEVEL, type Glyph, trimmed } from "./bitmap.js"
import type { Typeface } from "./typeface.js"

/** The start that is searched for the first keyword, after any comments. */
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
    if (!/^\s*ENDFONT\b/m.test(blocks.at(-1) ?? head)) throw new Error("it has no ENDFONT line")

    const characterOf = decoderFor(head)
    const byCharacter = new Map(
        blocks.map(block => [characterOf(numbersOf(block, "ENCODING", 1)[0]), block]),
    )
    const draw = (character: string): Glyph => glyphOf(byCharacter.get(character) as string, head)
    const capital = [..."0H123456789"].find(each => byCharacter.has(each))
    const [ascent, descent] = ["FONT_ASCENT", "FONT_DESCENT"].map(key =>
        Number(textsOf(head, key)[0]),
    )
    return {
        title: basename(path),
        notice: textsOf(head, "(?:COPYRIGHT|NOTICE|COMMENT)").join("\n"),
        isOneBit: true,
        capHeight: Math.max(1, capital ? -draw(capital).top : ascent || boxHeight),
        lineHeight: ascent + descent || boxHeight,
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

/** The character of each ENCODING, which counts in the font's own character set. */
function decoderFor(head: string): (code: number) => string | undefined {
    const [registry = ""] = textsOf(head, "CHARSET_REGISTRY")
    const charset = `${registry}-${textsOf(head, "CHARSET_ENCODING")[0]}`.replace(
        /^microsoft-/i,
        "",
    )
    if (/^(ISO8859-(?!1$)|KOI8-|CP125)/i.test(charset)) {
        const decoder = new TextDecoder(charset)
        return code => (code >= 0 && code < 256 ? decoder.decode(Uint8Array.of(code)) : undefined)
    }
    if (/^(JIS ?X0208|GB2312|KSC5601|BIG5)/i.test(registry))
        throw new Error(`its characters are numbered as in ${registry}; use its ISO10646 edition`)
    return code => (code >= 0 && code <= 0x10ffff ? String.fromCodePoint(code) : undefined)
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
