// DeviceScript's own SH110X and ST7789 drivers, unchanged, on our models.

import assert from "node:assert/strict"
import { test } from "node:test"
import { assertGlass, LOPSIDED_SOURCE, lopsidedColors } from "../../../support/glass.js"
import { runSource } from "../../../support/programs.js"

const stockProgram = driver => `
    import { SH110XDriver, ST7789Driver } from "@devicescript/drivers"
    import { spi as port } from "@devicescript/spi"
    port.configure({ hz: 32000000 })
    const d = new ${driver}
    await d.init()
    const { width, height, bpp } = d.image
    for (const b of ${LOPSIDED_SOURCE}) d.image.fillRect(b[0], b[1], b[2], b[3], bpp === 1 ? 1 : b[4])
    await d.show()
    await d.show()`

test("the stock SH110XDriver gives the right picture", async () => {
    const { picture, frames, warnings } = await runSource(
        stockProgram("SH110XDriver({ width: 128, height: 64 })"),
        { panel: "sh1106-128x64" },
    )
    assertGlass(picture, lopsidedColors(picture, 0, false))
    const pages = Array.from({ length: 8 }, (_, i) => ({ x: 0, y: 8 * i, width: 128, height: 8 }))
    assert.deepEqual(
        frames.map(frame => frame.regions),
        [pages, pages],
    )
    assert.deepEqual(warnings, [])
})

for (const [size, image, offsets, rotation] of [
    ["240x240", "240, 240", "", 0],
    // This window runs past row 255.
    ["170x320", "170, 320", "offX: 35, flip: true", 180],
]) {
    test(`the stock ST7789Driver gives the right picture on ${size}`, async () => {
        const options = `{ dc: ds.gpio(8), cs: ds.gpio(9), reset: ds.gpio(10), ${offsets} }`
        const { picture, frames, warnings } = await runSource(
            stockProgram(`ST7789Driver(Image.alloc(${image}, 4), ${options})`),
            { panel: `st7789-${size}`, dc: 8, cs: 9, reset: 10 },
        )
        assertGlass(picture, lopsidedColors(picture, rotation, true), rotation)
        assert.equal(frames.length, 2)
        assert.deepEqual(warnings, [])
    })
}
