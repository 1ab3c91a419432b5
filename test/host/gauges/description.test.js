// `midpoint gauge`: descriptions as people save them, and what a wrong one is told.

import assert from "node:assert/strict"
import { readFileSync, writeFileSync } from "node:fs"
import { join } from "node:path"
import { test } from "node:test"
import { command } from "../../support/commands.js"
import { importGenerated } from "../../support/generated-files.js"
import { folderWith } from "../../support/programs.js"

const PLAIN = { panel: "st7735", color: "#ffffff", zones: [{ to: 50, color: "#22c55e" }] }

async function make(text, ...flags) {
    const folder = folderWith({ "my-dial.gauge.json": text })
    const result = await command(folder, ["gauge", "my-dial.gauge.json", ...flags])
    return { ...result, folder, face: join(folder, "my-dial.ts") }
}

const exportsOf = file => JSON.stringify(importGenerated(file))

test("a byte-order mark, CRLF, comments and other spellings give the same face", async () => {
    const plain = await make(JSON.stringify(PLAIN))
    assert.match(plain.printed, /^my-dial.ts: 128x160, \d+ bytes of flash\n.*import \{ myDial \}/)
    const saved = `\ufeff// Mine\r\n{ "version": 1, "panel": "ST7735", /* white */ "color": "#FFF",\r
        "unit": null, "zones": [{ "from": 0, "to": 50, "color": "0x22c55e" },],\r\n}\r\n`
    assert.equal(exportsOf((await make(saved)).face), exportsOf(plain.face))
})

test("a face records its format, its source and the font's notice", async () => {
    const { folder } = await make(JSON.stringify(PLAIN), "--out", "modules/a.js", "--name", "b")
    const file = join(folder, "modules/a.js")
    assert.match(
        readFileSync(file, "utf8"),
        /^\/\/ Made by midpoint gauge, in format 1.*\n.*"\.\.\/my-dial.gauge.json"\n.*Source: .*Inter.*Open Font License/s,
    )
    assert.deepEqual(Object.keys(importGenerated(file)), ["b"])
})

test("a wrong description gets an error that names the key, and the old face stays", async () => {
    const { folder, face } = await make(JSON.stringify(PLAIN))
    const before = readFileSync(face, "utf8")
    const zones = Array.from({ length: 14 }, (_, i) => ({ to: i + 1, color: 0x101010 * (i + 1) }))
    for (const [change, message] of [
        [{ colour: "#fff" }, /unknown key "colour"; use: .* color, /],
        [{ panel: undefined }, /panel must name the display/],
        [{ panel: "ili9341" }, /ili9341.*st7735-128x160-black/],
        [{ version: 2 }, /version must be 1, or midpoint-display must be updated/],
        [{ rotation: 45 }, /rotation must be 0, 90, 180 or 270, not 45/],
        [{ width: 129 }, /width must be .*16 to 128/],
        [{ color: "green" }, /color must be a colour such as "#22c55e", not "green"/],
        [{ icon: "leaf.svg" }, /icon names leaf.svg, but there is no file/],
        [{ font: "my-dial.gauge.json" }, /font/],
        [{ min: "0" }, /min must be a/],
        [{ zones: [...PLAIN.zones, ...PLAIN.zones] }, /zones\[1\] runs from 50 to 50; put/],
        [{ zones }, /zones: the palette has room for \d+ of their colours, not 14; use fewer/],
        [{ readings: ["1", "2", "3", "4"] }, /readings must be a list of at most 3/],
        [{ readings: ["1", ["On", {}]] }, /readings\[1\]\[1\] must be one line of text/],
        [
            { readings: ["0".repeat(60)] },
            /readings: no room in 128x160 pixels; use fewer or shorter/,
        ],
        [{ unit: "m".repeat(60) }, /unit: no room .*; shorten it/],
        [{ labels: ["W".repeat(40), "E"] }, /labels: no room/],
        [{ unit: "漢" }, /unit: .*漢/],
    ]) {
        writeFileSync(join(folder, "my-dial.gauge.json"), JSON.stringify({ ...PLAIN, ...change }))
        const { error } = await command(folder, ["gauge", "my-dial.gauge.json"])
        assert.equal(error?.name, "CommandError", JSON.stringify(change))
        assert.match(error.message, /^my-dial.gauge.json: /)
        assert.match(error.message, message)
        assert.equal(readFileSync(face, "utf8"), before)
    }
    assert.match((await make("{")).error.message, /my-dial.gauge.json is not JSON/)
})

test("a reading with a list of samples has the letters of all, and the room of the widest", async () => {
    const mainReading = async samples => {
        const { face } = await make(JSON.stringify({ panel: "ssd1306", readings: [samples] }))
        const [{ width, font }] = importGenerated(face).myDial.readings
        const codes = font.glyphs.filter((_, at) => at % 11 === 2)
        return { size: [width, font.capHeight], chars: String.fromCharCode(...codes) }
    }
    const listed = await mainReading(["Set", "Running", "Done"])
    for (const letter of "SetRunningDone") assert.ok(listed.chars.includes(letter), letter)
    assert.deepEqual(listed.size, (await mainReading("Running")).size)
    assert.notDeepEqual(listed.size, (await mainReading("Set")).size)
})

test("users' text stays text", async () => {
    const name = "a`$\x7bb}\u2028'.gauge.json"
    const texts = { unit: "*/`${", labels: ["\\", '"', "</"], readings: ["`;x"] }
    const folder = folderWith({ [name]: JSON.stringify({ panel: "gc9a01", ...texts }) })
    assert.ifError((await command(folder, ["gauge", name, "--out", "face.ts"])).error)
    const file = join(folder, "face.ts")
    assert.deepEqual(Object.keys(importGenerated(file)), ["face"])
    assert.match(readFileSync(file, "utf8"), /^[\n -~]*$/)
})
