// A device with several pages or a night mode keeps its colours.

import assert from "node:assert/strict"
import { test } from "node:test"
import { Gauge } from "midpoint-display"
import { glassColor } from "midpoint-display/simulator"
import { connect } from "../../support/drivers.js"
import { onEachEspruino, run } from "../../support/espruino.js"
import { assertGlass, assertSame, PALETTE } from "../../support/glass.js"
import { runSource } from "../../support/programs.js"

const TFT = "st7735-128x160-black"
const TEXT = 0xf8fafc
const zones = [0x22c55e, 0xfacc15, 0xef4444].map((color, i) => ({ to: [50, 80, 100][i], color }))
const entriesOf = ({ palette }) => Array.from({ length: 16 }, (_, i) => palette.at(i))

async function shown(options, prepare = () => {}) {
    const made = connect(TFT)
    await made.display.init()
    prepare(made.display)
    const gauge = new Gauge(made.display, options)
    await gauge.show(60)
    return { ...made, gauge }
}

test("a Gauge reuses its entries after a new background or a dimmed palette, any number of times", async () => {
    for (const style of ["ring", "needle"]) {
        const { panel, display, gauge } = await shown({ style, zones })
        for (let i = 0; i < 20; i++) {
            const background = [0xffffff, 0x102030, 0][i % 3]
            for (const [index, rgb] of entriesOf(display).entries())
                display.palette.setAt(index, (rgb >> 1) & 0x7f7f7f)
            display.palette.setAt(0, background)
            display.clear()
            gauge.reset()
            await gauge.show(60)
            if (i < 17) continue
            const fresh = await shown({ style, zones }, own => own.palette.setAt(0, background))
            assertSame(panel.picture, fresh.panel.picture, `${style}, ${i}`)
        }
    }
})

test("a page with other colours works after resetPalette(), which the error names", async () => {
    const { panel, display, gauge } = await shown({ zones })
    const first = panel.picture
    assert.throws(() => display.ink(0x0000ff), /the palette is full until resetPalette\(\)/)
    display.resetPalette()
    assert.deepEqual(entriesOf(display), PALETTE)
    display.clear(display.color(0x0000ff))
    await display.show()
    assertGlass(panel.picture, () => 0x0000ff)

    display.resetPalette()
    display.clear()
    gauge.reset()
    await gauge.show(60)
    assertSame(panel.picture, first, "back on the first page")
})

test("the simulator forgets the inks of a page that has gone", async () => {
    const calls = "d.smoothColor(1, 0xff); d.resetPalette(); d.smoothColor(2, 0xff)"
    const { panel, display } = connect(TFT)
    new Function("d", calls)(display)
    assert.deepEqual(panel.warnings, [])
    const source = `const d = new ST7735(spi()); await d.init(); ${calls}; await d.show()`
    assert.deepEqual((await runSource(source)).warnings, [])
})

test("after a ring with three zones, the default colour is its text's", async () => {
    const { display } = await shown({ zones })
    display.fillRect(0, 0, 1, 1)
    assert.equal(display.palette.at(display.image.get(0, 0)), TEXT)
})

test("white can be had before or after that ring, as a colour within 8 in each channel", async () => {
    for (const method of ["color", "ink"]) {
        const whiteOn = (display, color) => {
            display.fillCircle(5, 5, 4, color)
            return display.palette.at(display.image.get(5, 5))
        }
        const { display } = await shown({ zones })
        assert.equal(whiteOn(display, display[method](0xffffff)), TEXT)
        assert.throws(() => display[method](0xeffafc), /palette is full/)

        let early
        const after = await shown({ zones }, own => {
            early = own[method](0xffffff)
        })
        assert.equal(whiteOn(after.display, early), 0xffffff)
    }
})

/** Stripes in these colours, at half the contrast. */
const STRIPES = [0xffffff, 0xff8000, 0x2040c0, 0]
const DRAW_STRIPES = `[${STRIPES}].forEach((rgb, i) => d.fillRect(32 * i, 0, 32, 160, d.color(rgb)))`
const halved = rgb =>
    [16, 8, 0].reduce(
        (sum, shift) => sum + (Math.round((((rgb >> shift) & 255) * 128) / 255) << shift),
        0,
    )
const assertHalved = picture => assertGlass(picture, x => glassColor(halved(STRIPES[x >> 5])))

test("setContrast scales what a TFT shows at once, and leaves the palette as it is", async () => {
    const { panel, display } = connect(TFT)
    await display.init()
    new Function("d", DRAW_STRIPES)(display)
    await display.show()
    const [bright, entries] = [panel.picture, entriesOf(display)]
    await display.setContrast(128)
    assertHalved(panel.picture)
    assert.deepEqual(entriesOf(display), entries)
    await display.setContrast(255)
    assertSame(panel.picture, bright, "at 255")
    await assert.rejects(display.setContrast(256), /contrast must be a number from 0 to 255/)
})

test("so it does in the VM, also for what is drawn later", async () => {
    const { picture } = await runSource(`const d = new ST7735(spi())
        await d.init(); await d.setContrast(128); ${DRAW_STRIPES}; await d.show()`)
    assertHalved(picture)
})

onEachEspruino(() => {
    test("setContrast scales what a TFT shows", async () => {
        const { picture } = await run(`var d = new m.ST7735(spi());
            d.init().then(() => { ${DRAW_STRIPES}; return d.show() }).then(() => d.setContrast(128))`)
        assertHalved(picture)
    })
})
