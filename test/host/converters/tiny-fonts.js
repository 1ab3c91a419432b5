// Writes small font files for tests, by the BDF, OpenType and WOFF2 specifications.

import { brotliCompressSync } from "node:zlib"

/** A BDF whose glyphs are bars one pixel high, so that a bar's width tells which glyph it is. */
export function bdfWith(widthBySlot, charset = "ISO10646-1") {
    const [, registry, encoding] = /(.*)-(.*)/.exec(charset)
    const glyphs = Object.entries(widthBySlot).map(
        ([slot, width]) =>
            `STARTCHAR c${slot}\nENCODING ${slot}\nDWIDTH 9 0\nBBX ${width} 1 0 0\nBITMAP\nFF\nENDCHAR\n`,
    )
    return `STARTFONT 2.1\nFONTBOUNDINGBOX 8 8 0 0\nCHARSET_REGISTRY "${registry}"
CHARSET_ENCODING "${encoding}"\nCHARS ${glyphs.length}\n${glyphs.join("")}ENDFONT\n`
}

const words = (...values) => Buffer.from(values.flatMap(value => [value >> 8, value]))
const longs = (...values) => words(...values.flatMap(value => [value >> 16, value]))

/** One contour of four points, as steps from the one before. A unit is a pixel at size 16. */
const square = side =>
    Buffer.concat([
        words(1, 0, 0, side, side, 3, 0),
        Buffer.from([1, 1, 1, 1]),
        words(0, 0, side, 0, 0, side, 0, -side),
    ])

/** A TrueType font's tables. Each character is a square with the given side, or blank for 0. */
export function tablesWith(sideByCharacter) {
    const entries = Object.entries(sideByCharacter)
        .map(([character, side]) => [character.codePointAt(0), side])
        .sort(([a], [b]) => a - b)
    const glyphs = [0, ...entries.map(([, side]) => side)].map(side =>
        side ? square(side) : words(),
    )
    const groups = entries.flatMap(([code], i) => [code, code, i + 1])
    return {
        cmap: Buffer.concat([
            words(0, 1, 3, 10, 0, 12, 12, 0),
            longs(16 + 4 * groups.length, 0, entries.length, ...groups),
        ]),
        glyf: Buffer.concat(glyphs),
        head: words(1, ...Array(8).fill(0), 16, ...Array(15).fill(0), 1, 0),
        hhea: words(1, 0, 14, -2, ...Array(13).fill(0), glyphs.length),
        hmtx: words(...glyphs.flatMap(() => [16, 0])),
        loca: longs(0, ...glyphs.map((_, i) => Buffer.concat(glyphs.slice(0, i + 1)).length)),
        maxp: words(1, 0, glyphs.length, ...Array(13).fill(0)),
    }
}

export function ttfOf(tables) {
    const entries = Object.entries(tables)
    let end = 12 + 16 * entries.length
    const records = entries.flatMap(([tag, { length }]) => {
        end += length
        return [Buffer.from(tag), longs(0, end - length, length)]
    })
    return Buffer.concat([
        words(1, 0, entries.length, 0, 0, 0),
        ...records,
        ...Object.values(tables),
    ])
}

/** Each table must be under 128 bytes, so that its length takes one byte. */
export function woff2Of(tables) {
    const packed = brotliCompressSync(Buffer.concat(Object.values(tables)))
    // 0x3f says that a tag follows. The top two bits say that glyf and loca are not transformed.
    const records = Object.entries(tables).map(([tag, { length }]) =>
        Buffer.from([/glyf|loca/.test(tag) ? 0xff : 0x3f, ...Buffer.from(tag), length]),
    )
    return Buffer.concat([
        Buffer.from("wOF2"),
        longs(0x10000, 0, records.length << 16, 0, packed.length, 0, 0, 0, 0, 0, 0),
        ...records,
        packed,
    ])
}
