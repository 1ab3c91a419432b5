// Every panel, rotation and bus, and the options for modules that no preset fits.

import assert from "node:assert/strict"
import { test } from "node:test"
import { SSD1306, ST7735 } from "midpoint-display"
import { panelNames, runProgram, SimulatedPanel } from "midpoint-display/simulator"
import { runOnDeviceScript } from "../../../dist/host/simulator/devicescript/run.js"
import { connect, describePanel, MORE_DRIVERS } from "../../support/drivers.js"
import {
    assertGlass,
    LOPSIDED_SOURCE,
    lopsided,
    lopsidedColors,
    PALETTE,
    ROTATIONS,
} from "../../support/glass.js"
import { BAD_OPTIONS } from "../../support/input-cases.js"
import { programWith, runSource } from "../../support/programs.js"

const COMBINATIONS = panelNames.flatMap(name => {
    const { driver, panel, isOled } = describePanel(name)
    return (isOled ? ["i2c", "spi"] : ["spi"]).flatMap(kind =>
        ROTATIONS.map(rotation => ({ name, driver, isOled, kind, options: { panel, rotation } })),
    )
})

/** A frame for each rectangle, so that most are partial updates. */
async function drawLopsided(display) {
    for (const [x, y, w, h, color] of lopsided(display.width, display.height)) {
        display.image.fillRect(x, y, w, h, display.image.bpp === 1 ? 1 : color)
        await display.showRegion(x, y, w, h)
    }
}

async function drawInNode(name, kind, options, module) {
    const { panel, display } = connect(name, kind, options, module)
    await display.init()
    const blank = panel.picture
    await drawLopsided(display)
    return { panel, display, blank }
}

const DRAW_LOPSIDED = `async function draw(display: SSD1306 | ST7735) {
    const width = display.width, height = display.height
    for (const box of ${LOPSIDED_SOURCE}) {
        display.image.fillRect(box[0], box[1], box[2], box[3], display.image.bpp === 1 ? 1 : box[4])
        await display.showRegion(box[0], box[1], box[2], box[3])
    }
}`

/** One run serves many combinations: each new driver's traffic goes to a new panel's wires. */
async function drawInVM(combinations) {
    const rows = combinations.map(({ driver, kind, options }) =>
        [driver, kind, options.panel, options.rotation].join(" "),
    )
    const file = programWith(`${MORE_DRIVERS}${DRAW_LOPSIDED}
        async function attempt(row: string[]) {
            const bus = row[1] === "spi" ? spi() : i2cBus(), options: any = { panel: row[2], rotation: parseInt(row[3]) }
            const display: any = ${["SSD1306", "SH1106", "ST7735", "ST7789"].map(name => `row[0] === "${name}" ? new ${name}(bus, options) : `).join("")}new GC9A01(bus, options)
            await display.init()
            await draw(display)
        }
        // Allocating a quarter of the heap brings on a collection, so each driver finds it in one piece.
        function collect() { for (const bytes of [17000, 1, 17000, 1]) Buffer.alloc(bytes) }
        ${rows.map(row => `collect(); await attempt(${JSON.stringify(row.split(" "))})`).join("\n")}
        ds.restart()`)
    const runs = []
    let time = 0
    for await (const event of runOnDeviceScript({ file, addresses: [0x3c] })) {
        if (event.type === "failure") throw new Error(event.message)
        if (event.type === "display")
            runs.push({ panel: new SimulatedPanel(combinations[runs.length].name), bytes: 0 })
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
    assert.equal(panelNames.length, 22)
    const runs = await drawInVM(COMBINATIONS)
    assert.equal(runs.length, COMBINATIONS.length)
    for (const [i, { name, isOled, kind, options }] of COMBINATIONS.entries()) {
        const label = `${name} at ${options.rotation} on ${kind}`
        const { panel, display, blank } = await drawInNode(name, kind, options)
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
        // An odd height is sent with one more pixel, which lands beside the glass.
        const spare = display.height & 1
        for (const { x, y, width, height } of panel.frames.flatMap(frame => frame.regions)) {
            assert.ok(
                x >= -spare &&
                    y >= 0 &&
                    x + width <= blank.width + spare &&
                    y + height <= blank.height,
                `${label}: a window is off the glass`,
            )
        }
    }
})

test("setRotation turns a running display of any kind, mirrored or not, and clears it", async () => {
    for (const name of panelNames) {
        for (const mirror of [false, true]) {
            const { panel, display } = await drawInNode(name, "spi", { mirror })
            for (const rotation of [90, 180, 0, 270]) {
                const label = `${name} at ${rotation}, mirror ${mirror}`
                await display.setRotation(rotation)
                assert.equal(panel.picture.count(), 0, label)
                await drawLopsided(display)
                const colors = lopsidedColors(
                    panel.picture,
                    rotation,
                    display.image.bpp > 1,
                    mirror,
                )
                assertGlass(panel.picture, colors, rotation, label)
            }
            assert.deepEqual(panel.warnings, [], name)
        }
    }
})

test("in the VM, setRotation needs no new buffer, and a wrong angle changes nothing", async () => {
    const file = programWith(`${MORE_DRIVERS}${DRAW_LOPSIDED}
        const ballast = Buffer.alloc(4000)
        const displays: any[] = [
            new ST7789(spi(), { panel: "135x240", mirror: true }),
            new SH1106(i2cBus(), { mirror: true, partialUpdates: false }),
        ]
        for (const d of displays) {
            await d.init()
            for (const rotation of [90, 180, 0, 270]) {
                await d.setRotation(rotation)
                await draw(d)
            }
            try { await d.setRotation(45) } catch (error: any) { console.log(error.message) }
            console.log(d.width, d.height, d.image.width, d.image.height, ballast.length)
        }`)
    for (const display of [0, 1]) {
        const { frames, output, warnings } = await runProgram(file, { display })
        const perTurn = frames.length / 4
        for (const [i, rotation] of [90, 180, 0, 270].entries()) {
            const { picture } = frames[(i + 1) * perTurn - 1]
            assert.equal(frames[i * perTurn].picture.count(), 0)
            assertGlass(picture, lopsidedColors(picture, rotation, display === 0, true), rotation)
        }
        const refusal = "rotation must be the number 0, 90, 180 or 270, not 45"
        assert.deepEqual(output, [refusal, "240 135 240 135 4000", refusal, "64 128 64 128 4000"])
        assert.deepEqual(warnings, [])
    }
})

test("a large panel keeps no copy, and showRegion sends only its columns", async () => {
    const { frames, output } = await runSource(`${MORE_DRIVERS}
        try { new ST7789(spi(), { partialUpdates: true }) } catch (error: any) { console.log(error.message) }
        const native = ds as any, setting = native._dcfgString
        native._dcfgString = (key: string) => key === "archId" ? "esp32s2" : setting(key)
        try { new ST7789(spi(), { panel: "240x320" }) } catch (error: any) { console.log(error.message) }
        native._dcfgString = setting
        const d = new ST7789(spi())
        await d.init()
        await d.show()
        d.fillCircle(100, 100, 3)
        await d.showRegion(97, 97, 7, 7)
        await d.showRegion(230, -5, 100, 10)
        await d.showRegion(0, 0, 100, 0)
        d.palette.setAt(1, 0xff0000)
        await d.showRegion(0, 0, 1, 1)
        try { await d.showRegion(0, 0, NaN, 1) } catch (error: any) { console.log(error.message) }`)
    assert.deepEqual(
        frames.map(frame => frame.bytes),
        [240, 7, 10, 0, 240].map(columns => columns && 6 + 480 * columns),
    )
    assert.equal(frames[1].picture.count(0xffffff), 37)
    assert.equal(frames[4].picture.count(0xff0000), 37)
    assert.deepEqual(output, [
        "this panel needs 57600 bytes of the board's 65536; leave partialUpdates out",
        "this panel needs 38400 bytes of the board's 40960; use a smaller panel",
        "w must be a number from -32767 to 32767, not NaN",
    ])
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
        ["sh1106-128x64", { offsetX: 0 }],
        ["st7789-240x240", { offsetY: 80 }],
        ["gc9a01-240x240", { bgr: false }],
    ]
    for (const [name, override] of overrides) {
        const { isOled } = describePanel(name)
        const check = async (rotation, given) => {
            const { panel } = await drawInNode(name, "spi", { rotation, ...given }, override)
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
