// Fonts, and ways to name characters, as people have them.

import assert from "node:assert/strict"
import { join } from "node:path"
import { test } from "node:test"
import { findSpelledCodes } from "../../../dist/host/converters/code-list.js"
import { command } from "../../support/commands.js"
import { readGenerated } from "../../support/generated-files.js"
import { folderWith } from "../../support/programs.js"
import { assertRefused, make } from "./make.js"
import { bdfWith, tablesWith, ttfOf, woff2Of } from "./tiny-fonts.js"

/** The warnings, and the width of each character's picture, which tells the test glyphs apart. */
async function convert(file, ...args) {
    const folder = folderWith({ font: file })
    const { error, stderr } = await command(folder, ["font", "font", ...args, "--out", "a.ts"])
    assert.ifError(error)
    const { glyphs, height } = readGenerated(join(folder, "a.ts"))
    const own = [...glyphs].filter(([key]) => key !== " " && key !== "missing")
    const widths = Object.fromEntries(own.map(([key, { rows }]) => [key, rows[0]?.length ?? 0]))
    return { widths, height, stderr }
}

async function assertConverts(file, args, widths, warning = /^$/) {
    const result = await convert(file, ...args)
    assert.deepEqual(result.widths, widths, `${args}`)
    assert.match(result.stderr, warning)
}

const refuses = (file, args, pattern) =>
    assertRefused(["font", "font", ...args], pattern, { font: file })

const SIZE = ["--size", "16"]
const LETTERS = bdfWith({ 65: 1, 66: 2, 68: 4, 176: 5, 984335: 6 })

test("--codes takes codes and ranges, alone or with --chars", async () => {
    for (const list of ["U+F050F,41-42", "f050f 0x41, u+0042", "U+41 - U+42,\\uF050F,"])
        await assertConverts(LETTERS, ["--codes", list], { A: 1, B: 2, "\u{f050f}": 6 })
    const mixed = ["--chars", "°", "--codes", "41", "--codes", "44"]
    await assertConverts(LETTERS, mixed, { A: 1, D: 4, "°": 5 })
    await assertConverts(LETTERS, ["--codes", "42-44"], { B: 2, D: 4 }, /lacks "C" \(U\+0043\) of/)
    const inter = (...args) => make(["font", ...SIZE, ...args])
    assert.deepEqual(await inter("--codes", "30-32"), await inter("--chars", "012"))

    await refuses(LETTERS, ["--codes", "41,43"], /lacks U\+0043;/)
    await refuses(LETTERS, ["--codes", "E000-E0FF"], /lacks U\+E000 to U\+E0FF;/)
    for (const list of ["", "home", "42-41", "110000", "41-", "41-42-43"])
        await refuses(LETTERS, ["--codes", list], new RegExp(`--codes takes .* not "${list}"`))
})

test("a glyph at a code that drawText skips gets a private code that is free", async () => {
    await assertConverts(
        bdfWith({ 1: 1, 10: 2, 128: 3, 57345: 4 }),
        ["--codes", "1,A,80,E001"],
        { "\ue002": 1, "\ue00a": 2, "\ue080": 3, "\ue001": 4 },
        /draw U\+0001 as U\+E002, U\+000A as U\+E00A, U\+0080 as U\+E080\n$/,
    )
})

test("codes and ranges in --chars stay characters, with a warning that gives the --codes", async () => {
    const cases = {
        "\\u00b0": "B0",
        "\\u{1f50b}\\xb0": "1F50B,B0",
        "\\ud83d\\udd0b": "1F50B",
        "U+F050F": "F050F",
        "0xE88A &#xe1a4; \\e88b": "E88A,E1A4,E88B",
        "0-9°C": "30-39",
        "0-9A-F": "30-39,41-46",
        "А-Яа-я": "410-42F,430-44F",
        "0123456789-.": undefined,
        "e-mail Wi-Fi 10-20 +-x \\ U+ 8-9": undefined,
    }
    for (const [chars, list] of Object.entries(cases))
        assert.equal(findSpelledCodes(chars)?.split("--codes ")[1], list, chars)
    const digits = bdfWith({ 45: 1, 48: 2, 53: 3, 57: 4 })
    await assertConverts(digits, ["--chars", "0-9"], { "-": 1, 0: 2, 9: 4 }, /--codes 30-39\n$/)
    const args = ["font", "font", "--chars", "U+F050F", "--out", "a.ts"]
    const { stderr, error } = await command(folderWith({ font: LETTERS }), args)
    assert.match(stderr, /--codes F050F\n$/)
    assert.match(error.message, /lacks "U".*--codes/)
})

test("a character is found and stored however --chars and the font spell it", async () => {
    // drawText looks for a unit sign under its NFC form too, so that form serves for both.
    const signs = { "\u2126": "\u03a9", "\u212a": "K", "\u212b": "\u00c5" }
    for (const [sign, letter] of Object.entries(signs)) {
        for (const inFont of [sign, letter]) {
            const font = bdfWith({ [inFont.codePointAt(0)]: 3 })
            for (const typed of [sign, letter, letter.normalize("NFD")])
                await assertConverts(font, ["--chars", typed], { [letter]: 3 })
        }
    }
    const both = bdfWith({ 937: 1, 8486: 2 })
    await assertConverts(both, ["--chars", "\u2126"], { "\u03a9": 1 })
    await assertConverts(both, ["--codes", "2126"], { "\u03a9": 2, "\u2126": 2 })
    // It knows no other pairs, such as the Greek question mark and the semicolon.
    for (const slot of [0x37e, 0x3b])
        await assertConverts(bdfWith({ [slot]: 3 }), ["--chars", "\u037e"], { ";": 3, "\u037e": 3 })
})

test("scripts that need shaping convert with a warning, and their digits without", async () => {
    const samples = { Hebrew: "ש", Arabic: "م", Thai: "ก", Devanagari: "क" }
    for (const [script, letter] of Object.entries(samples)) {
        const font = bdfWith({ [letter.codePointAt(0)]: 2 })
        await assertConverts(font, ["--chars", letter], { [letter]: 2 }, RegExp(`${script} text`))
    }
    await assertConverts(bdfWith({ 1633: 2 }), ["--chars", "١"], { "١": 2 })
})

test("an icon font's blank letters and digits are blanks", async () => {
    const font = ttfOf(tablesWith({ 0: 0, 7: 0, H: 0, "\ue88a": 5 }))
    await assertConverts(font, [...SIZE, "--codes", "e88a"], { "\ue88a": 5 })
    await assertConverts(font, [...SIZE, "--chars", "\ue88a", "--crisp"], { "\ue88a": 5 })
    await assertConverts(font, [...SIZE, "--chars", "H"], { H: 0 }, /nothing for "H".*--codes/)
})

test("a damaged glyph matters only if it is wanted", async () => {
    const bdf = bdfWith({ 48: 1, 65: 2 }).replace("FF", "?")
    await assertConverts(bdf, ["--chars", "A"], { A: 2 })
    await refuses(bdf, ["--chars", "0"], /damaged.*the glyph c48/)
    const tables = tablesWith({ 0: 4, A: 5 })
    // The first glyph now claims thousands of contours.
    tables.glyf[0] = 0x70
    await assertConverts(ttfOf(tables), [...SIZE, "--chars", "A"], { A: 5 })
    await refuses(ttfOf(tables), [...SIZE, "--chars", "0"], /damaged/)
})

test("a font of bitmaps or of colour pictures is called that, and its outlines are used", async () => {
    const tables = tablesWith({ A: 0, B: 4, "\ue000": 0 })
    const { glyf, loca, ...withoutOutlines } = tables
    const stub = Buffer.alloc(16)
    const colors = { COLR: stub, CPAL: stub }
    const causes = [
        [ttfOf({ ...tables, EBDT: stub }), /"A" \(U\+0041\) only as embedded bitmaps.*BDF/],
        [ttfOf({ ...withoutOutlines, EBDT: stub }), /has only embedded bitmaps/],
        [ttfOf({ ...withoutOutlines, CBDT: stub }), /has only colour pictures.*midpoint icon/],
        [ttfOf({ ...tables, "SVG ": stub }), /"A" \(U\+0041\) only as colour pictures/],
        [woff2Of({ ...colors, ...tables }), /"A" \(U\+0041\) only as colour pictures/],
    ]
    for (const [font, cause] of causes) await refuses(font, [...SIZE, "--chars", "A"], cause)
    for (const pack of [ttfOf, woff2Of]) {
        const font = pack({ ...colors, ...tables })
        await assertConverts(font, [...SIZE, "--chars", "B"], { B: 4 })
        await assertConverts(font, [...SIZE, "--codes", "E000"], { "\ue000": 0 }, /only as colour/)
    }
})

test("a BDF may end after any whole glyph", async () => {
    const whole = bdfWith({ 65: 1, 66: 2 })
    await assertConverts(whole.replace("\nENDFONT\n", ""), [], { A: 1, B: 2 })
    const cut = whole.slice(0, whole.lastIndexOf("STARTCHAR"))
    await assertConverts(cut, [], { A: 1 }, /ends after 1 of its 2 glyphs/)
    await assertConverts(cut.replace("CHARS 2\n", ""), [], { A: 1 })
    await refuses(whole.slice(0, -12), [], /ends in the middle of the glyph c66/)
})

test("a BDF of icons with an ascent of 0 is as high as its icons", async () => {
    const font = bdfWith({ 64: 3 }).replace("CHARS 1", "FONT_ASCENT 0\nCHARS 1")
    assert.equal((await convert(font, "--codes", "40")).height, 1)
})

test("a BDF's slots are read in its encoding", async () => {
    const cases = [
        ["ISO8859-16", 0xaa, "Ș"],
        ["ISO8859-16", 0xff, "ÿ"],
        ["ISO-8859-1", 0xe9, "é"],
        ["ISO646.1991-IRV", 0x41, "A"],
        ["KOI8-R", 0xc1, "а"],
        ["Microsoft-CP1251", 0xc0, "А"],
        ["JISX0208.1983-0", 0x467c, "日"],
        ["GB2312.1980-0", 0x5650, "中"],
        ["KSC5601.1987-0", 0x4751, "한"],
        ["Big5-0", 0xa4a4, "中"],
    ]
    for (const [charset, slot, character] of cases)
        await assertConverts(bdfWith({ [slot]: 3 }, charset), ["--chars", character], {
            [character]: 3,
        })
    const onlyInName = bdfWith({ 176: 3 }).replace(
        /CHARSET_R.*\n.*/,
        "FONT -misc-fixed-medium-r-normal--8-80-75-75-c-80-iso8859-5",
    )
    await assertConverts(onlyInName, ["--codes", "410"], { А: 3 })
})

test("an unknown encoding is named, and --codes gives its slots", async () => {
    for (const charset of ["JISX0201.1976-0", "Adobe-FontSpecific", "ISO8859-99"]) {
        const font = bdfWith({ 65: 1, 177: 2 }, charset)
        const named = new RegExp(`the encoding ${charset}, which is unknown.*--codes`)
        await assertConverts(font, [], { A: 1 }, named)
        await assertConverts(font, ["--codes", "B1"], { "\xb1": 2 }, named)
        await refuses(font, ["--chars", "ｱ"], named)
    }
})

test("an SVG need not declare its namespaces", async () => {
    const body = '<defs><rect id="a" width="2" height="1"/></defs><use xlink:href="#a"/>'
    const files = [
        `<svg viewBox="0 0 3 1">${body}</svg>`,
        `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 3 1" xml:space="preserve">${body}</svg>`,
        `<svg xmlns:xlink="http://www.w3.org/1999/xlink" viewBox="0 0 3 1">${body}</svg>`,
        `<!-- an <svg> --><svg viewBox="0 0 3 1" inkscape:version="1"><sodipodi:namedview/>${body}</svg>`,
    ]
    for (const file of files)
        assert.deepEqual((await make(["icon", "a.svg"], { "a.svg": file })).rows, ["33."], file)
})
