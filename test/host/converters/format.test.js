// Format 1, and the source files that hold it. The generated files in fixtures/ are as users have them
// stored, so they are never made again.

import assert from "node:assert/strict"
import { readFileSync } from "node:fs"
import { join } from "node:path"
import { test } from "node:test"
import { runProgram } from "midpoint-display/simulator"
import { gatherModules } from "../../../dist/host/flashing/espruino-modules.js"
import { command } from "../../support/commands.js"
import { onEachEspruino } from "../../support/espruino.js"
import { readGenerated } from "../../support/generated-files.js"
import { folderWith, PRELUDE } from "../../support/programs.js"
import { assertRefused, fixture, make } from "./make.js"

const BDF = readFileSync(fixture("tiny.bdf"), "utf8")
const TINY_ARGS = ["font", fixture("tiny.bdf"), "--chars", "🔋éj71"]
const STEPS_ARGS = ["icon", fixture("steps.svg")]

const glyph = (advance, left, top, rows) => ({ advance, left, top, rows: rows.match(/\S+/g) ?? [] })
const TINY = {
    name: "tiny",
    format: 1,
    height: 9,
    baseline: 7,
    capHeight: 5,
    lineHeight: 11,
    layers: 1,
    glyphs: new Map([
        [" ", glyph(2, 0, 0, "")],
        [".", glyph(3, 1, 6, "#")],
        ["1", glyph(5, 1, 2, ".# ## .# .# .#")],
        ["7", glyph(5, 0, 2, "#### ...# ..#. .#.. .#..")],
        ["j", glyph(3, -1, 0, "..# ... ..# ..# ..# ..# ..# ..# ##.")],
        ["é", glyph(4, 0, 1, "..# .#. #.# ### #.. .##")],
        ["🔋", glyph(11, 0, 3, "#########. ####....## #########.")],
        ["missing", glyph(5, 1, 2, "### #.# #.# #.# ###")],
    ]),
}
const STEPS = {
    name: "steps",
    format: 1,
    width: 5,
    height: 9,
    layers: 3,
    rows: "322.. 322.. 3.... 3.... 3.... 3.... 3.... 3.... 3..11".split(" "),
}

for (const ending of ["ts", "js"]) {
    test(`a font and an icon in a .${ending} hold their pixels, as stored and as made today`, async () => {
        assert.deepEqual(readGenerated(fixture(`tiny.${ending}`)), TINY)
        assert.deepEqual(readGenerated(fixture(`steps.${ending}`)), STEPS)
        const font = await make(TINY_ARGS, {}, `tiny.${ending}`)
        assert.deepEqual(font, TINY)
        assert.deepEqual([...font.glyphs.keys()], [...TINY.glyphs.keys()])
        assert.deepEqual(await make(STEPS_ARGS, {}, `steps.${ending}`), STEPS)
    })
}

test("in the VM, several generated files stay in flash, even two of nearly the largest size", async () => {
    const folder = folderWith({
        "main.ts": `${PRELUDE}
            import { steps } from "./steps.js"
            import { huge } from "./huge"
            import { twin } from "./twin"
            const masks = huge.masks as Buffer
            console.log(masks.length, (twin.masks as Buffer).length > masks.length * 0.9)
            console.log(masks.slice(masks.length - 30).toString("hex"))
            const column = Image.alloc(5, 9, 1, steps.masks as Buffer, 20)
            console.log(column.get(0, 8), column.get(1, 0))
            const d = new SSD1306(i2cBus()); await d.init(); d.fillCircle(9, 9, 3); await d.show()`,
    })
    await command(folder, [...STEPS_ARGS, "--out", "steps.ts"])
    const digitsAt = size => `font --size ${size} --chars 0123456789 --weight 900`.split(" ")
    await command(folder, [...digitsAt(170), "--out", "huge.ts"])
    await command(folder, [...digitsAt(169), "--out", "twin.ts"])
    const digits = /masks: hex`([^`]*)/
        .exec(readFileSync(join(folder, "huge.ts"), "utf8"))[1]
        .replace(/\s/g, "")
    assert.ok(digits.length / 2 > 52 * 1024)
    const { output } = await runProgram(join(folder, "main.ts"))
    assert.equal(output[0], `${digits.length / 2} true`)
    assert.equal(output[1], digits.slice(-60))
    assert.equal(output[2], "1 0")
})

async function espruinoProject() {
    const folder = folderWith({
        "main.js": `var tiny = require("tiny-font").tinyFont, m = require("midpoint-display")
            console.log(tiny.height, tiny.masks().length)
            I2C1.setup({})
            var display = new m.SSD1306(m.i2cBus({ i2c: I2C1 }))
            display.init().then(() => { display.fillCircle(9, 9, 3); return display.show() })`,
    })
    await command(folder, [...TINY_ARGS, "--out", "modules/tiny-font.js"])
    return folder
}

onEachEspruino(() => {
    test("the simulator finds a made module", async () => {
        const { output } = await runProgram(join(await espruinoProject(), "main.js"))
        // Masks of 1, 10, 20, 27, 18, 30 and 15 pixels, at 4 characters for each 24 or fewer.
        assert.deepEqual(output, ["9 36"])
    })
})

test("flashing finds a made module, and a module out of its reach gets a warning", async () => {
    const folder = await espruinoProject()
    const modules = await gatherModules('require("tiny-font")', folder, [])
    assert.deepEqual([...modules.keys()], ["tiny-font"])
    assert.match((await command(folder, [...STEPS_ARGS, "--out", "steps.js"])).stderr, /modules\//)
    await assertRefused(STEPS_ARGS, /at most 28 letters/, {}, "modules/my icon.js")
})

test("a notice and a source's name stay text, in ASCII", async () => {
    const notice =
        '© Ünï */ `a` \u2028exports.more = 1\u2029 \\\nCOMMENT @ts-nocheck\nCOMMENT / <reference path="x" />'
    const folder = folderWith({ "é `$&`.bdf": BDF.replace('"Drawn for these tests"', notice) })
    for (const out of ["a.ts", "a.js"]) {
        await command(folder, ["font", "é `$&`.bdf", "--out", out])
        const text = readFileSync(join(folder, out), "utf8")
        assert.match(text, /^[ -~\n]*$/)
        assert.match(
            text,
            /^\/\/ > Source: \\u\{e9\} `\$&`\.bdf\n\/\/ > \(c\) .*more = 1 \\\n\/\/ > @ts-nocheck\n\/\/ > \/ </m,
        )
        assert.equal(readGenerated(join(folder, out)).name, "a")
    }
})

test("the exported name is a valid one, whatever the file is called", async () => {
    const names = {
        "big-digits.ts": "bigDigits",
        "24.ts": "icon24",
        "switch.js": "iconSwitch",
        "hex.ts": "iconHex",
        "grün.ts": "grun",
    }
    for (const [out, name] of Object.entries(names))
        assert.equal((await make(STEPS_ARGS, {}, out)).name, name)
    assert.equal((await make([...STEPS_ARGS, "--name", "Sun_2"])).name, "Sun_2")
    for (const name of ["a = 1; let b", "class", "await", "hex", "2x", ""])
        await assertRefused([...STEPS_ARGS, "--name", name], /--name must be/)
    for (const out of ["a.png", "a", "a.d.ts"])
        await assertRefused(STEPS_ARGS, /--out must end/, {}, out)
})

test("only a generated file is overwritten, and only by a result", async () => {
    const stored = readFileSync(fixture("tiny.ts"), "utf8")
    const folder = folderWith({ "mine.ts": "// mine", "old.ts": `\ufeff${stored}` })
    const { error } = await command(folder, [...STEPS_ARGS, "--out", "mine.ts"])
    assert.match(error.message, /mine\.ts exists/)
    assert.equal(readFileSync(join(folder, "mine.ts"), "utf8"), "// mine")
    await command(folder, ["font", fixture("tiny.bdf"), "--chars", "Z", "--out", "old.ts"])
    assert.deepEqual(readGenerated(join(folder, "old.ts")), TINY)
    await command(folder, [...STEPS_ARGS, "--out", "old.ts"])
    assert.deepEqual(readGenerated(join(folder, "old.ts")).rows, STEPS.rows)
})
