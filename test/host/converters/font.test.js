import assert from "node:assert/strict"
import { readFileSync } from "node:fs"
import { join } from "node:path"
import { test } from "node:test"
import { convertFont } from "../../../dist/host/converters/font.js"
import { DEVICESCRIPT } from "../../../dist/host/converters/format.js"
import { DEFAULT_FONT } from "../../../dist/host/converters/input-file.js"
import { ROOT } from "../../support/programs.js"
import { assertRefused, fixture, make } from "./make.js"

const DIGITS = "0123456789"
const BDF = readFileSync(fixture("tiny.bdf"), "utf8")
const BOLD = join(ROOT, "node_modules/inter-ui/web-latin/Inter-Bold-subset.woff2")
const inter = (size, chars, ...more) =>
    make(["font", "--size", `${size}`, "--chars", chars, ...more])
const inkOf = ({ rows }) => rows.join("").replaceAll(".", "").length

/** A picture's separate strokes, which join at corners too, and the holes in them. */
function topologyOf(rows) {
    const count = (isWanted, steps) => {
        const left = new Set()
        for (let y = -1; y <= rows.length; y++)
            for (let x = -1; x <= rows[0].length; x++)
                if (isWanted(/[#23]/.test(rows[y]?.[x] ?? "."))) left.add(`${x},${y}`)
        const clear = (x, y) => {
            if (left.delete(`${x},${y}`)) for (const [dx, dy] of steps) clear(x + dx, y + dy)
        }
        let areas = 0
        for (const key of left) {
            areas++
            clear(...key.split(",").map(Number))
        }
        return areas
    }
    const all = [-1, 0, 1].flatMap(dx => [-1, 0, 1].map(dy => [dx, dy]))
    const sides = all.filter(([dx, dy]) => dx * dy === 0)
    return { strokes: count(lit => lit, all), holes: count(lit => !lit, sides) - 1 }
}

test("the default font has printable ASCII and °, in a line box that is just high enough", async () => {
    const { glyphs, height, baseline, capHeight, lineHeight, layers } = await make([
        "font",
        "--size",
        "22",
    ])
    const ascii = Array.from({ length: 95 }, (_, i) => String.fromCharCode(32 + i))
    assert.deepEqual([...glyphs.keys()], [...ascii, "°", "missing"])
    // Inter's capitals are 1490/2048 of its size, and its lines 2478/2048.
    assert.deepEqual([capHeight, lineHeight, layers], [16, 27, 3])
    assert.equal(Math.min(...[...glyphs.values()].filter(inkOf).map(({ top }) => top)), 0)
    assert.equal(
        Math.max(...[...glyphs.values()].map(({ top, rows }) => top + rows.length)),
        height,
    )
    assert.equal(glyphs.get("H").top, baseline - capHeight)
    assert.deepEqual(topologyOf(glyphs.get("missing").rows), { strokes: 1, holes: 1 })
})

test("digits have one width and one height, and bring - and . with them", async () => {
    for (const size of [8, 11, 14, 17.5, 40]) {
        for (const more of [[], ["--crisp"]]) {
            const { glyphs, height, baseline, capHeight } = await inter(size, DIGITS, ...more)
            assert.deepEqual([...glyphs.keys()], [..." -.", ...DIGITS, "missing"])
            assert.deepEqual([height, baseline], [capHeight, capHeight], `${size} ${more}`)
            for (const digit of DIGITS) {
                const { advance, top, rows } = glyphs.get(digit)
                assert.deepEqual(
                    [advance, top, rows.length],
                    [glyphs.get("0").advance, 0, capHeight],
                )
            }
        }
    }
})

test("small 1-bit letters keep their strokes, their holes and their lines, and never touch", async () => {
    const letters = `${DIGITS}abcdefhijklmnopqrstuvwxyzABCDEFGHIJKLNOPRSTUVXYZ`
    for (let size = 8; size <= 16; size++) {
        const { glyphs, baseline } = await inter(size, letters, "--crisp")
        for (const letter of letters) {
            const { rows, left, top, advance } = glyphs.get(letter)
            const where = `${letter} at size ${size}:\n${rows.join("\n")}`
            const holes = "8B".includes(letter) ? 2 : "0469abdeopqADOPR".includes(letter) ? 1 : 0
            assert.deepEqual(
                topologyOf(rows),
                { strokes: "ij".includes(letter) ? 2 : 1, holes },
                where,
            )
            if (!"jpqy".includes(letter)) assert.equal(top + rows.length, baseline, where)
            if ("acemnopqrsuvwxyz".includes(letter)) assert.equal(top, glyphs.get("x").top, where)
            assert.ok(left + rows[0].length < advance && (left >= 0 || letter === "j"), where)
        }
        assert.match(glyphs.get("H").rows.join(" "), /^(#\.+# )+#+( #\.+#)+$/)
        assert.match(glyphs.get("m").rows.at(-1), /^#(\.+)#\1#$/)
    }
})

test("a small anti-aliased font has sharp level edges, and is whole in a plain colour", async () => {
    for (const size of [9, 12, 15]) {
        const { glyphs } = await inter(size, "THKSlx/")
        for (const letter of "THKSlx/")
            assert.equal(topologyOf(glyphs.get(letter).rows).strokes, 1, letter)
        assert.match(glyphs.get("T").rows[0], /^[12]?3+[12]?$/)
    }
})

test("--chars is composed, and Greek, Cyrillic and subscripts are there", async () => {
    const { glyphs } = await inter(12, "u\u0308ü\nΩЖ₂\ufe0f")
    assert.deepEqual([...glyphs.keys()], [..." üΩЖ₂", "missing"])
})

test("a font is known by its bytes, and a variable one takes a weight", async () => {
    const own = await make(["font", "MY FONT.TTF", "--size", "30", "--chars", "I"], {
        "MY FONT.TTF": readFileSync(BOLD),
    })
    const [regular, bold] = [await inter(30, "I"), await inter(30, "I", "--weight", "700")]
    assert.deepEqual(bold.glyphs.get("I"), own.glyphs.get("I"))
    assert.ok(inkOf(bold.glyphs.get("I")) > 1.3 * inkOf(regular.glyphs.get("I")))
})

test("a BDF is read however it was saved, and in its own character set", async () => {
    const read = (text, ...more) => make(["font", "A.BDF", ...more], { "A.BDF": text })
    const plain = await read(BDF)
    assert.deepEqual([...plain.glyphs.keys()], [..." .17j", "missing"])
    assert.deepEqual(
        await read(`\ufeff${BDF.replaceAll("\n", " \r\n\r\n")}`, "--size", "10"),
        plain,
    )
    assert.deepEqual(await read(Buffer.from(`\ufeff${BDF}`, "utf16le")), plain)
    const cyrillic = BDF.replace("PIXEL", 'CHARSET_REGISTRY "ISO8859"\nCHARSET_ENCODING "5"\nPIXEL')
    assert.equal((await read(cyrillic, "--chars", "щ")).glyphs.get("щ").rows.length, 6)
})

test("what cannot be made is refused, with its cause", async () => {
    const files = {
        "a.bdf": BDF,
        "cut.bdf": BDF.slice(0, -40),
        "row.bdf": BDF.replace("C0\n", ""),
        "box.bdf": BDF.replace("BBX 2 5 0 0", "BBX 2 5"),
        "page.ttf": "<!DOCTYPE html>",
        "cut.woff2": readFileSync(BOLD).subarray(0, 3000),
        "bold.woff2": readFileSync(BOLD),
    }
    const cases = {
        "--size 12 --chars a中😀": /lacks "中" \(U\+4E2D\), "😀" \(U\+1F600\)/,
        "--size 12 --chars \t": /no character/,
        "--chars a": /--size 16/,
        "--size 0": /from 4 to 1000/,
        "--size 400 --chars 0": /the limit is 255/,
        "--size 1e9 --chars .": /from 4 to 1000/,
        "--size 250 --crisp --chars Åg": /height of a line .* the limit is 255/,
        "--size 120": /the limit is 56 KB.*--chars/,
        "--size 12 --weight 950": /from 100 to 900/,
        "bold.woff2 --size 12 --weight 400": /only one weight/,
        "a.bdf --size 20": /bitmap font of size 10/,
        "cut.bdf": /cut\.bdf is damaged.*the middle of the glyph battery/,
        "row.bdf": /the glyph one needs 5 rows/,
        "box.bdf": /the glyph one needs a line BBX/,
        "page.ttf --size 12": /page\.ttf is not a TTF, OTF/,
        "cut.woff2 --size 12": /cut\.woff2 is damaged/,
        "none.ttf --size 12": /there is no file none\.ttf/,
        ". --size 12": /not a file/,
    }
    for (const [args, pattern] of Object.entries(cases))
        await assertRefused(["font", ...args.split(" ")], pattern, files)
    await assertRefused(["font", "--size", "120"], /the limit is \d+ KB.*Storage/, {}, "made.js")
})

test("convertFont gives the same font from a Buffer that it has opened before", () => {
    const bytes = readFileSync(DEFAULT_FONT)
    const convert = (from, size, weight) =>
        convertFont(DEFAULT_FONT, from, { size, weight, chars: "1g" }, DEVICESCRIPT)
    convert(bytes, 30, 700)
    convert(bytes, 30, undefined)
    for (const weight of [700, undefined])
        assert.deepEqual(convert(bytes, 14, weight), convert(Buffer.from(bytes), 14, weight))
})
