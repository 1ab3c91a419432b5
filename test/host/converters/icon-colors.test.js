// `midpoint icon --colors`, and what `drawIcon` makes of it on every runtime.

import assert from "node:assert/strict"
import { readFileSync } from "node:fs"
import { join } from "node:path"
import { test } from "node:test"
import { PNG } from "pngjs"
import { command } from "../../support/commands.js"
import { connect } from "../../support/drivers.js"
import { onEachEspruino, run } from "../../support/espruino.js"
import { importGenerated } from "../../support/generated-files.js"
import { assertGlass } from "../../support/glass.js"
import { folderWith, runSource } from "../../support/programs.js"
import { assertRefused } from "./make.js"

/** A white bar on a red plate, with a blue foot. The margin is transparent. */
const SIGN = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 16 16">
    <path d="M1 1h14v14H1z" fill="#e81010"/><path d="M3 6h10v4H3z" fill="#fff"/>
    <path d="M1 13h14v2H1z" fill="#0000c0"/></svg>`
const GREEN = 0x00fc00

function signAt(x, y) {
    if (x < 1 || x > 14 || y < 1 || y > 14) return undefined
    if (y >= 13) return 0x0000c0
    return x >= 3 && x < 13 && y >= 6 && y < 10 ? 0xffffff : 0xe81010
}

async function make(file, out, ...flags) {
    const folder = folderWith({ in: file })
    const result = await command(folder, ["icon", "in", "--size", "16", "--out", out, ...flags])
    assert.ifError(result.error)
    return { ...result, file: join(folder, out) }
}

const sign = async out => (await make(SIGN, out, "--colors", "8")).file
const assertSign = picture => assertGlass(picture, (x, y) => signAt(x - 5, y - 7) ?? GREEN)
const DRAW = "d.clear(d.color(0x00fc00)); d.drawIcon(sign, 5, 7)"

test("a TFT draws its colours, with one palette entry each", async () => {
    const { panel, display } = connect("st7735-128x160-black")
    await display.init()
    new Function("d", "sign", `${DRAW}; ${DRAW}`)(
        display,
        importGenerated(await sign("sign.ts")).sign,
    )
    await display.show()
    assertSign(panel.picture)
    assert.equal(display.color(0x123456), 15 - 4)
})

test("so it does in the VM", async () => {
    const source = readFileSync(await sign("sign.ts"), "utf8").replace(/.*^export /ms, "")
    const program = `${source}; const d = new ST7735(spi()); await d.init(); ${DRAW}; await d.show()`
    assertSign((await runSource(program)).picture)
})

onEachEspruino(() => {
    test("a TFT draws an icon's colours", async () => {
        const source = readFileSync(await sign("sign.js"), "utf8").replace("exports.", "var ")
        const { picture } = await run(`${source} var d = new m.ST7735(spi());
            d.init().then(() => { ${DRAW}; return d.show() })`)
        assertSign(picture)
    })
})

test("an OLED draws the brighter half of them", async () => {
    const { panel, display } = connect("ssd1306-128x64")
    await display.init()
    display.drawIcon(importGenerated(await sign("sign.ts")).sign, 0, 0)
    await display.show()
    assertGlass(panel.picture, (x, y) =>
        [0xffffff, 0xe81010].includes(signAt(x, y)) ? 0xffffff : 0,
    )
})

test("it keeps no more colours than it is told, from 2 to 8", async () => {
    assert.match((await make(SIGN, "a.ts", "--colors", "2")).stdout, /16x16, 2 colours/)
    const plain = SIGN.replaceAll(/#\w+/g, "#e81010")
    assert.match((await make(plain, "a.ts", "--colors", "2")).stdout, /16x16, 1 colour,/)
    for (const count of ["1", "9"])
        await assertRefused(["icon", "in", "--colors", count], /--colors .* 2 to 8/, { in: SIGN })
})

test("without it, light and dark areas that become one shape get a warning that names it", async () => {
    const png = new PNG({ width: 16, height: 16 })
    for (let i = 0; i < 256; i++) png.data.writeUInt32BE(i % 16 < 8 ? 0xffffffff : 0xff, 4 * i)
    png.data[3] = 0
    for (const file of [SIGN, PNG.sync.write(png)])
        assert.match((await make(file, "a.ts")).stderr, /light and dark areas.*--colors/)
    assert.equal((await make(SIGN.replace(/#\w+/g, "#000"), "a.ts")).stderr, "")
})
