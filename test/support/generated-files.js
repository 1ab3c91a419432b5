// Reads generated fonts and icons by format 1 as docs/formats.md gives it, with none of the library's code.

import assert from "node:assert/strict"
import { readFileSync } from "node:fs"
import { runInNewContext } from "node:vm"

/** What a generated file exports, by name, as Node would import it. */
export function importGenerated(file) {
    const exports = {}
    const source = readFileSync(file, "utf8")
    const script = source
        .replaceAll(/: unknown|: \{ color\(.*?\}/g, "")
        .replace(/^export const /m, "exports.")
    runInNewContext(script, { exports, Buffer })
    return exports
}

/** What a generated file exports, with its `name`, and each picture as rows of coverage levels, "." for 0. */
export function readGenerated(file) {
    const isModule = file.endsWith(".js")
    const [[name, fields], ...others] = Object.entries(importGenerated(file))
    assert.deepEqual(others, [])
    const { glyphs, masks, ...numbers } = fields
    const bytesOf = isModule
        ? (field, offset) =>
              Buffer.from(
                  /^function\(\)\{return\("(.*)"\)\}$/.exec(field)[1].slice(offset),
                  "base64",
              )
        : (field, offset) => field.subarray(offset)

    function rowsAt(offset, width, height) {
        const bytes = bytesOf(masks, offset)
        const column = (height + 7) >> 3
        const size = isModule ? 3 * Math.ceil((width * height) / 24) : width * column
        const bit = (start, x, y) =>
            isModule
                ? (bytes[start + ((y * width + x) >> 3)] >> (7 - ((y * width + x) & 7))) & 1
                : (bytes[start + x * column + (y >> 3)] >> (y & 7)) & 1
        const pixel = (x, y) => {
            if (fields.layers === 1) return bit(0, x, y) ? "#" : "."
            const bits = [0, 1, 2].map(layer => bit(layer * size, x, y)).join("")
            return (
                { "000": ".", 100: "1", 110: "2", 111: "3" }[bits] ?? assert.fail(`layers ${bits}`)
            )
        }
        return Array.from({ length: height }, (_, y) =>
            Array.from({ length: width }, (_, x) => pixel(x, y)).join(""),
        )
    }

    if (!glyphs) return { name, ...numbers, rows: rowsAt(0, fields.width, fields.height) }
    const records = bytesOf(glyphs, 0)
    const found = new Map()
    for (let at = 0; at < records.length; at += 11) {
        const code = records.readUIntBE(at, 3)
        const [advance, left, top, width, height] = records.subarray(at + 3)
        const rows = rowsAt(records.readUIntBE(at + 8, 3), width, height)
        const key = code === 0xffffff ? "missing" : String.fromCodePoint(code)
        found.set(key, { advance, left: left - 128, top, rows })
    }
    return { name, ...numbers, glyphs: found }
}
