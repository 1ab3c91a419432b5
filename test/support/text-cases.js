// Text and icons for every runtime, each with its pixels from the generated files' format.

import assert from "node:assert/strict"
import { join } from "node:path"
import { readGenerated } from "./generated-files.js"
import { folderWith, midpoint } from "./programs.js"

export const SIZE = { width: 30, height: 16 }
export const INK_INDEX = 5

const STAR = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 21 19"><path d="M10 0 17 19 0 7H21L4 19Z"/></svg>`

/** A folder with the fonts `smooth` and `crisp` and the icon `star`, as .ts and in modules/ as .js. */
export async function makeAssets() {
    const folder = folderWith({ "star.svg": STAR })
    for (const out of [name => `${name}.ts`, name => `modules/${name}.js`]) {
        const make = async (name, ...flags) => {
            const { status, stderr } = await midpoint([...flags, "--out", join(folder, out(name))])
            assert.equal(status, 0, stderr)
        }
        await make("smooth", "font", "--size", "13", "--chars", "0123°jfЖü")
        await make("crisp", "font", "--size", "9", "--crisp")
        await make("star", "icon", join(folder, "star.svg"))
    }
    return folder
}

/** What each text looks like to a font: its lines, without what takes no room. */
const TEXTS = [
    ["21.3°", ["21.3°"]],
    ["fjf\r\nЖü\t", ["fjf", "Жü"]],
    ["0₂−1", ["02-1"]],
    ["1\u{1f600}\u{fe0f}2", ["1\u{1f600}2"]],
    [0.1 + 0.2, ["0.3"]],
]

const HALVES = { left: 0, top: 0, center: 1, middle: 1, right: 2, bottom: 2 }

function placeText(font, lines, x, y, { align, baseline }) {
    const height = font.height + (lines.length - 1) * font.lineHeight
    return lines.flatMap((line, row) => {
        const glyphs = [...line].map(found => font.glyphs.get(found) ?? font.glyphs.get("missing"))
        const width = glyphs.reduce((sum, glyph) => sum + glyph.advance, 0)
        const top = y - Math.floor((height * HALVES[baseline]) / 2) + row * font.lineHeight
        let pen = x - Math.floor((width * HALVES[align]) / 2)
        return glyphs.map(({ rows, left, top: down, advance }) => {
            pen += advance
            return { rows, left: pen - advance + left, top: top + down }
        })
    })
}

function levelIn(pictures, x, y) {
    const digits = pictures.map(({ rows, left, top }) => rows[y - top]?.[x - left] ?? ".")
    return Math.max(...digits.map(digit => ({ ".": 0, "#": 3 })[digit] ?? Number(digit)))
}

/**
 * Each case is { call, bpp, expected }. `call` is source that draws on `image`, which starts with
 * its left half in its last colour, and `expected(x, y)` is a pixel's colour afterwards.
 */
export function textCases(folder, count, random) {
    const made = name => readGenerated(join(folder, `${name}.ts`))
    const assets = { smooth: made("smooth"), crisp: made("crisp"), star: made("star") }
    return Array.from({ length: count }, () => {
        const [bpp, color] = random.pick([
            [1, 0],
            [1, 1],
            [1, "ERASE"],
            [4, 0],
            [4, 3],
            [4, "ink"],
            [4, "ink"],
            [4, "ERASE"],
        ])
        const name = random.pick(["smooth", "smooth", "crisp", "star"])
        const [x, y] = [random(-8, SIZE.width - 4), random(-8, SIZE.height)]
        let call = `drawIcon(image, star, ${x}, ${y}, ${color})`
        let pictures = [{ rows: assets.star.rows, left: x, top: y }]
        if (name !== "star") {
            const [text, lines] = random.pick(TEXTS)
            const align = random.pick(["left", "center", "right"])
            const baseline = random.pick(["top", "middle", "bottom"])
            const options = `{ font: ${name}, align: "${align}", baseline: "${baseline}" }`
            call = `drawText(image, ${JSON.stringify(text)}, ${x}, ${y}, ${color}, ${options})`
            pictures = placeText(assets[name], lines, x, y, { align, baseline })
        }
        const expected = (px, py) => {
            const level = levelIn(pictures, px, py)
            const isAntiAliased = bpp === 4 && typeof color === "string"
            if (level < (isAntiAliased ? 1 : 2)) return px < SIZE.width / 2 ? (1 << bpp) - 1 : 0
            return { ink: INK_INDEX + 3 - level, ERASE: 0 }[color] ?? color
        }
        return { call, bpp, expected }
    })
}

/** Texts that must look alike in the built-in font, as source. */
export const ALIKE = [
    ['"CO₂"', '"CO2"'],
    ['"a\\r\\nb\\t\\x00\\x7f"', '"a\\nb"'],
    ['"\u{1f600}5\u200b°"', '"?5\\xB0"'],
    [`\`\${5}°\``, '"5\\xB0"'],
    ['"Kü"', '"K\\xFC"'],
    ['"5\u2126\u212a"', '"5\u03a9K"'],
    ["0.1 + 0.2", '"0.3"'],
    ["1 / 3", '"0.333333"'],
]

/** Arguments of formatNumber, as source, and its result. */
export const FORMATTED = [
    ["21.2998, 1", "21.3"],
    ["21.3", "21"],
    ["-0.04, 1", "0.0"],
    ["-0.06, 1", "-0.1"],
    ["9.9999999, 6", "10.000000"],
    ["1.45, 1", "1.4"],
    ["2.5", "3"],
    ["0.007, 3", "0.007"],
    ["12345678901.25, 2", "12345678901.25"],
    ["3000000007", "3000000007"],
    ["NaN, 2", "--"],
    ["-Infinity", "--"],
    ["undefined", "--"],
]
