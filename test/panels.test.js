// Every panel, rotation and bus, and the options for modules that no preset fits.

import assert from "node:assert/strict"
import { test } from "node:test"
import { SSD1306, ST7735 } from "midpoint-display"
import { panelNames, SimulatedPanel } from "midpoint-display/simulator"
import { runOnDeviceScript } from "../dist/simulator/runners/devicescript.js"
import {
    assertGlass,
    LOPSIDED_SOURCE,
    lopsided,
    lopsidedColors,
    PALETTE,
    ROTATIONS,
} from "./support/glass.js"
import { BAD_OPTIONS } from "./support/input-cases.js"
import { programWith, runSource } from "./support/programs.js"

const COMBINATIONS = panelNames.flatMap(name => {
    const isOled = name.startsWith("ssd1306")
    const kinds = isOled ? ["i2c", "spi"] : ["spi"]
    return kinds.flatMap(kind =>
        ROTATIONS.map(rotation => ({
            name,
            isOled,
            kind,
            options: { panel: name.replace(/^\w+-/, ""), rotation },
        })),
    )
})

/** A frame for each rectangle, so that most are partial updates. */
async function drawInNode(panel, isOled, kind, options) {
    const display = new (isOled ? SSD1306 : ST7735)(panel.bus({ kind }), options)
    await display.init()
    const blank = panel.picture
    for (const [x, y, w, h, color] of lopsided(display.width, display.height)) {
        display.image.fillRect(x, y, w, h, isOled ? 1 : color)
        await display.show()
    }
    return { display, blank }
}

/** One run serves all combinations: each new driver's traffic goes to a new panel's wires. */
async function drawInVM() {
    const file = programWith(`
        async function draw(display: SSD1306 | ST7735) {
            const width = display.width, height = display.height
            await display.init()
            for (const box of ${LOPSIDED_SOURCE}) {
                display.image.fillRect(box[0], box[1], box[2], box[3], display.image.bpp === 1 ? 1 : box[4])
                await display.show()
            }
        }
        for (const c of ${JSON.stringify(COMBINATIONS.map(({ isOled, kind, options }) => [isOled, kind, options.panel, options.rotation]))} as any[]) {
            const bus = c[1] === "spi" ? spi() : i2cBus(), options = { panel: c[2], rotation: c[3] }
            if (c[0]) await draw(new SSD1306(bus, options))
            else await draw(new ST7735(bus, options))
        }
        ds.restart()`)
    const runs = []
    let time = 0
    for await (const event of runOnDeviceScript({ file, addresses: [0x3c] })) {
        if (event.type === "failure") throw new Error(event.message)
        if (event.type === "display")
            runs.push({ panel: new SimulatedPanel(COMBINATIONS[runs.length].name), bytes: 0 })
        const run = runs.at(-1)
        run?.panel.wait(event.time - time)
        time = event.time
        if (event.type === "pin")
            run?.panel.setPin([0, "dc", "cs", "reset"][event.gpio], event.high)
        if (event.type === "i2c") run.panel.i2cWrite(event.bytes, event.hz)
        if (event.type === "spi") run.panel.spiWrite(event.bytes, event.hz)
        if (event.bytes) run.bytes += event.bytes.length + (event.type === "i2c" ? 1 : 0)
    }
    return runs
}

test("a lopsided picture lands pixel for pixel on every panel, rotation and bus, from the VM and from Node", async () => {
    assert.equal(panelNames.length, 14)
    const runs = await drawInVM()
    assert.equal(runs.length, COMBINATIONS.length)
    for (const [i, { name, isOled, kind, options }] of COMBINATIONS.entries()) {
        const label = `${name} at ${options.rotation} on ${kind}`
        const panel = new SimulatedPanel(name)
        const { blank } = await drawInNode(panel, isOled, kind, options)
        assert.equal(blank.count(), 0, `${label} shows noise after init()`)
        for (const { picture, warnings } of [runs[i].panel, panel]) {
            assertGlass(
                picture,
                lopsidedColors(picture, options.rotation, !isOled),
                options.rotation,
                label,
            )
            assert.deepEqual(warnings, [], label)
        }
        const bytes = panel.frames.reduce((sum, frame) => sum + frame.bytes, panel.startup.bytes)
        assert.equal(bytes, runs[i].bytes, `${label}: Node and the VM send as much`)
        for (const { x, y, width, height } of panel.frames.flatMap(frame => frame.regions)) {
            assert.ok(
                x >= 0 && y >= 0 && x + width <= blank.width && y + height <= blank.height,
                `${label}: a window is off the glass`,
            )
        }
    }
})

test("the small OLEDs get their own commands and columns", async () => {
    const startup = async name => {
        const panel = new SimulatedPanel(`ssd1306-${name}`)
        await new SSD1306(panel.bus(), { panel: name }).init()
        return panel.startup.commands.map(text => text.split("  ")[0])
    }
    const [small, tiny] = [await startup("64x32"), await startup("72x40")]
    assert.ok(small.includes("DA 12") && small.includes("21 20 5F") && !small.includes("AD 30"))
    assert.ok(tiny.includes("AD 30") && tiny.includes("21 1C 63"))
})

test("each override works alone, in every rotation, and is needed", async () => {
    const overrides = [
        ["ssd1306-128x64", { comPins: 0x02 }],
        ["ssd1306-128x64", { comPins: 0x32 }],
        ["ssd1306-128x64", { inverted: true }],
        ["ssd1306-128x64", { width: 100 }],
        ["ssd1306-128x64", { height: 48 }],
        ["ssd1306-96x16", { offsetX: 16 }],
        ["ssd1306-128x32", { offsetY: 8 }],
        ["st7735-128x160-black", { bgr: true }],
        ["st7735-128x160-red", { bgr: false }],
        ["st7735-128x160-black", { inverted: true }],
        ["st7735-80x160-b", { inverted: false }],
        ["st7735-128x160-black", { offsetX: 2 }],
        ["st7735-128x160-black", { offsetY: 1 }],
        ["st7735-128x160-black", { width: 96 }],
        ["st7735-128x160-black", { height: 130 }],
        ["st7735-128x160-black", { ramWidth: 132 }],
        ["st7735-128x128", { ramHeight: 162 }],
    ]
    for (const [name, override] of overrides) {
        const isOled = name.startsWith("ssd1306")
        const check = async (rotation, given) => {
            const panel = new SimulatedPanel({ panel: name, ...override })
            await drawInNode(panel, isOled, "spi", {
                panel: name.replace(/^\w+-/, ""),
                rotation,
                ...given,
            })
            assertGlass(
                panel.picture,
                lopsidedColors(panel.picture, rotation, !isOled),
                rotation,
                `${name} ${JSON.stringify(override)} at ${rotation}`,
            )
        }
        for (const rotation of ROTATIONS) await check(rotation, override)
        await assert.rejects(Promise.all(ROTATIONS.map(rotation => check(rotation, {}))), /, not /)
    }
})

test("the simulator names a mistyped option", async () => {
    assert.throws(
        () => new SimulatedPanel({ panel: "st7735", offsetx: 2 }),
        /unknown option offsetx/,
    )
    assert.throws(() => new SimulatedPanel().bus({ khz: 100 }), /unknown option khz/)
    await assert.rejects(runSource("", { frame: 1 }), /unknown option frame;/)
})

test("the drivers name bad options in the VM", async () => {
    const attempts = BAD_OPTIONS.map(
        ([name, options]) =>
            `try { new ${name}(spi(), ${JSON.stringify(options)} as any) } catch (error: any) { console.log(error.message) }`,
    )
    const { output } = await runSource(`${attempts.join("\n")}
        const d = new SSD1306(i2cBus()); await d.init(); await d.show()`)
    for (const [i, [, , pattern]] of BAD_OPTIONS.entries()) assert.match(output[i], pattern)
})

test("the drivers name bad options in Node", () => {
    const bus = new SimulatedPanel("st7735").bus()
    for (const [name, options, pattern] of BAD_OPTIONS) {
        assert.throws(() => new ({ SSD1306, ST7735 })[name](bus, options), pattern)
    }
    assert.throws(() => new ST7735(new SimulatedPanel().bus()), /no I2C/)
})

for (const driver of ["SSD1306(i2cBus())", 'ST7735(spi(), { panel: "80x160-b" })']) {
    test(`invert, sleep and wake on ${driver}`, async () => {
        const { frames, warnings } = await runSource(`
            const d = new ${driver}
            await d.init()
            d.fillCircle(9, 9, 3); await d.show()
            await d.invert(); await d.invert(false)
            await d.sleep()
            d.fillCircle(30, 9, 4); await d.show()
            await d.wake()
            ${driver.startsWith("SSD") ? "await d.setContrast(7)" : "await d.show()"}`)
        const all = frames[0].picture.pixels.length
        assert.deepEqual(
            frames.map(frame => frame.picture.count()),
            [37, all - 37, 37, 0, 0, 98, 98],
        )
        assert.deepEqual(frames[6].commands, driver.startsWith("SSD") ? ["81 07  contrast"] : [])
        assert.deepEqual(warnings, [])
    })
}

test("show() sends text, direct writes and palette changes, with partial updates on or off", async () => {
    for (const partialUpdates of [true, false]) {
        const { frames } = await runSource(`
            const d = new ST7735(spi(), { partialUpdates: ${partialUpdates} })
            await d.init()
            d.image.print("Hi", 40, 40, 2); await d.show()
            d.clear(); d.image.buffer[80 * 127 + 79] = 0x20; await d.show()
            d.palette.setAt(2, 0x0000ff); await d.show()
            await d.show()`)
        assert.ok(frames[0].picture.count(0xff2021) > 10)
        assertGlass(frames[1].picture, (x, y) => (x === 127 && y === 159 ? PALETTE[2] : 0))
        assertGlass(frames[2].picture, (x, y) => (x === 127 && y === 159 ? 0x0000ff : 0))
        assert.equal(frames[3].bytes, partialUpdates ? 0 : 40966)
    }
})
