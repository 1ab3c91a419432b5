import assert from "node:assert/strict"
import { test } from "node:test"
import { deflateSync } from "node:zlib"
import { PNG } from "pngjs"
import crc from "pngjs/lib/crc.js"
import { assertRefused, make } from "./make.js"

/** A PNG of one kind, from the bytes of its rows and any further chunks. */
function png({ width, depth = 8, type }, rows, chunks = {}) {
    const word = value => Buffer.from(value.toString(16).padStart(8, "0"), "hex")
    const chunk = ([name, bytes]) => {
        const body = Buffer.from([...Buffer.from(name), ...bytes])
        return Buffer.concat([word(bytes.length), body, word(crc.crc32(body) >>> 0)])
    }
    const all = {
        IHDR: [...word(width), ...word(rows.length), depth, type, 0, 0, 0],
        ...chunks,
        IDAT: deflateSync(Buffer.from(rows.flatMap(row => [0, ...row]))),
        IEND: [],
    }
    return Buffer.concat([
        Buffer.from("\x89PNG\r\n\x1a\n", "latin1"),
        ...Object.entries(all).map(chunk),
    ])
}

const rowsOf = async (file, ...more) =>
    (await make(["icon", "In.Put", ...more], { "In.Put": file })).rows
const svg = (attributes, body) =>
    `<svg xmlns="http://www.w3.org/2000/svg" ${attributes}>${body}</svg>`

test("every kind of PNG gives its opacity, or else its difference from the corners", async () => {
    const levels = [0, 85, 170, 255, 0]
    const row = (kind, bytesOf, chunks) =>
        png({ width: 5, ...kind }, [levels.flatMap(bytesOf)], chunks)
    const kinds = {
        "red with opacity": row({ type: 6 }, v => [255, 0, 0, v]),
        "16 bits with opacity": row({ type: 4, depth: 16 }, v => [0, 0, v, v]),
        "a palette with opacity": row({ type: 3 }, v => v / 85, {
            PLTE: Array(12).fill(9),
            tRNS: levels.slice(0, 4),
        }),
        "white on black": row({ type: 0 }, v => v),
        "black on white, 16 bits": row({ type: 0, depth: 16 }, v => [255 - v, 255 - v]),
        "yellow on white": row({ type: 2 }, v => [255, 255, 255 - v]),
        "an unused opacity channel": row({ type: 6 }, v => [v, v, v, 255]),
        "2 bits": png({ width: 5, depth: 2, type: 0 }, [[0b00011011, 0]]),
        "bytes after the end": Buffer.concat([row({ type: 0 }, v => v), Buffer.from("\r\n")]),
    }
    for (const [kind, file] of Object.entries(kinds))
        assert.deepEqual(await rowsOf(file), [".123."], kind)
    const bands = png({ width: 5, type: 0 }, [levels, levels, levels])
    assert.deepEqual(await rowsOf(bands, "--crisp"), ["..##.", "..##.", "..##."])
})

test("--size is the longer side, and each pixel is the mean of what it covers", async () => {
    const opacities = [
        [1, 1, 1, 1, 1, 0],
        [1, 1, 1, 1, 0, 0],
        [1, 1, 1, 0, 0, 0],
    ]
    const file = png(
        { width: 6, type: 4 },
        opacities.map(row => row.flatMap(on => [0, 255 * on])),
    )
    assert.deepEqual(await rowsOf(file, "--size", "2"), ["31"])
    assert.equal((await rowsOf(file, "--size", "12"))[5], "333333......")
})

test("SVGs work as icon sets and web pages have them", async () => {
    const line = '<path d="M0 1h4" fill="none" stroke="currentColor" stroke-width="2"/>'
    const kinds = {
        "only a viewBox": svg('viewBox="0 0 4 3"', line),
        "only a size": svg('width="4px" height="3px"', line),
        "no namespace": `<svg viewBox="0 0 4 3">${line}</svg>`,
        "the size of its text": svg('width="1em" height="1em" viewBox="0 0 4 3"', line),
        "all of its box": svg('width="100%" height="100%" viewBox="0 0 4 3"', line),
        white: svg('viewBox="0 0 4 3" color="#fff"', line),
        "a prologue": `\ufeff\n<?xml version="1.0"?>\r\n<!DOCTYPE svg>\r\n<!-- an <svg> -->${svg('viewBox="0 0 4 3"', line)}`,
        "UTF-16": Buffer.from(`\ufeff${svg('viewBox="0 0 4 3"', line)}`, "utf16le"),
    }
    for (const [kind, file] of Object.entries(kinds))
        assert.deepEqual(await rowsOf(file), ["3333", "3333", "...."], kind)
    const tall = svg('viewBox="0 -960 480 960"', '<rect y="-480" width="240" height="480"/>')
    assert.deepEqual(await rowsOf(tall, "--size", "4"), ["..", "..", "3.", "3."])
    const onWhite = svg(
        'viewBox="0 0 50 33"',
        '<rect width="50" height="33" fill="#fff"/><rect x="20" y="11" width="10" height="11"/>',
    )
    assert.deepEqual(await rowsOf(onWhite, "--size", "5"), [".....", "..3..", "....."])
    const text = svg(
        'viewBox="0 0 12 12"',
        '<text y="11" font-size="14" font-family="Arial">T</text>',
    )
    assert.match((await rowsOf(text)).join(" "), /3333/)
})

test("a 1-bit icon keeps a line that falls between two rows", async () => {
    const file = svg('viewBox="0 0 4 4"', '<path d="M0 2.05h4" stroke="#000" stroke-width="0.7"/>')
    assert.deepEqual(await rowsOf(file, "--crisp"), ["....", "....", "####", "...."])
})

test("what cannot be made is refused, with its cause", async () => {
    const white = PNG.sync.write({ width: 2, height: 2, data: Buffer.alloc(16, 255) })
    const files = {
        "big.svg": svg('viewBox="0 0 512 512"', '<circle r="99"/>'),
        "open.svg": '<svg viewBox="0 0 4 4"><path',
        "white.png": white,
        "cut.png": white.subarray(0, 40),
        "vast.png": png({ width: 2e8, type: 0 }, [[0]]),
        "photo.png": Buffer.from("ffd8ffe000104a464946", "hex"),
        "empty.svg": "",
    }
    const cases = {
        "big.svg": /512 pixels, and the limit is 255; .*--size/,
        "big.svg --size 256": /--size must be a whole number from 1 to 255/,
        "open.svg": /open\.svg is damaged/,
        "white.png": /blank icon/,
        "cut.png": /cut\.png is damaged/,
        "vast.png --size 9": /the limit is 25 megapixels/,
        "photo.png": /photo\.png is not an SVG or PNG/,
        "empty.svg": /empty\.svg is not an SVG or PNG/,
    }
    for (const [args, pattern] of Object.entries(cases))
        await assertRefused(["icon", ...args.split(" ")], pattern, files)
})
