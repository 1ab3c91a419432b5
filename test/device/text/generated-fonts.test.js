// Generated fonts in whole screens: shared baselines, signs with two spellings, and much text at once.

import assert from "node:assert/strict"
import { readFileSync } from "node:fs"
import { join } from "node:path"
import { test } from "node:test"
import { drawText, Image } from "midpoint-display"
import { command } from "../../support/commands.js"
import { importGenerated } from "../../support/generated-files.js"
import { folderWith, runSource } from "../../support/programs.js"

async function makeFont(...flags) {
    const folder = folderWith()
    assert.ifError((await command(folder, ["font", "--out", "font.ts", ...flags])).error)
    return join(folder, "font.ts")
}

/** The lit pixels, each as [x, y]. */
function drawn(text, options) {
    const image = Image.alloc(80, 80, 1)
    drawText(image, text, 2, 40, 1, options)
    const all = Array.from({ length: 6400 }, (_, i) => [i % 80, Math.floor(i / 80)])
    return all.filter(([x, y]) => image.get(x, y))
}

test('with the baseline "alphabetic", digits of every size end just above the point', async () => {
    const styles = [{}, { size: 3 }]
    for (const size of ["11", "32"])
        styles.push(importGenerated(await makeFont("--size", size, "--crisp")))
    for (const style of styles) {
        const rows = drawn("41", { ...style, baseline: "alphabetic" }).map(([, y]) => y)
        assert.equal(Math.max(...rows), 39)
    }
})

test("the ohm sign is drawn, however it was spelled in --chars and in the text", async () => {
    const spellings = ["\u2126", "\u03a9"]
    for (const chars of spellings) {
        const style = importGenerated(await makeFont("--size", "16", "--chars", chars))
        assert.deepEqual(drawn(spellings[0], style), drawn(spellings[1], style))
        assert.notDeepEqual(drawn(spellings[0], style), drawn("\u2603", style))
    }
})

test("in the VM, a screen of anti-aliased text is within the opcode limit", async () => {
    const font = readFileSync(await makeFont("--size", "13"), "utf8").replace(/.*^export /ms, "")
    const { picture } = await runSource(`import { ST7789 } from "midpoint-display"; ${font}
        const d = new ST7789(spi(), { panel: "240x320" }); await d.init()
        const white = d.ink(0xffffff)
        for (let i = 0; i < 12; i++) d.drawText("The quick brown fox jumps over a dog", 0, 20 * i, white, { font })
        await d.show()`)
    const countIn = line =>
        picture.pixels.slice(4800 * line, 4800 * (line + 1)).filter(Boolean).length
    assert.ok(countIn(0) > 500 && countIn(11) === countIn(0) && countIn(12) === 0)
})
