// Bus failures, power loss and concurrency.

import assert from "node:assert/strict"
import { test } from "node:test"
import { panelNames, runProgram } from "midpoint-display/simulator"
import { assertLit, definitions } from "../../support/definitions.js"
import { colorsOf, connect, describePanel } from "../../support/drivers.js"
import { assertGlass, bufferReader, PALETTE, ROTATIONS } from "../../support/glass.js"
import { programWith, runSource } from "../../support/programs.js"
import { seeded, shapeArguments } from "../../support/random.js"

test("after random drawing and bus failures, each show() that succeeds leaves the glass equal to the buffer", async () => {
    const random = seeded(4)
    let failures = 0
    for (const name of panelNames) {
        const { isOled } = describePanel(name)
        const rotation = random.pick(ROTATIONS)
        const { panel, display } = connect(name, isOled ? random.pick(["i2c", "spi"]) : "spi", {
            rotation,
            partialUpdates: random(0, 4) > 0 ? undefined : false,
        })
        await display.init()
        for (let turn = 0; turn < (display.width * display.height > 30000 ? 12 : 60); turn++) {
            const shape = random.pick(Object.keys(definitions))
            if (random(0, 5) === 0) display.clear()
            if (!isOled && random(0, 9) === 0)
                display.palette.setAt(random(0, 15), random(0, 0xffffff))
            display[shape](
                ...shapeArguments(shape, random, display, 40),
                random(0, isOled ? 1 : 15),
            )
            if (random(0, 2) === 0) panel.failAfter(random(0, random.pick([8, 50, 3000])))
            const failed = await display.show().then(
                () => false,
                () => true,
            )
            if (failed) failures++
            else assertGlass(panel.picture, colorsOf(display), rotation, `${name}, turn ${turn}`)
        }
    }
    assert.ok(failures > 100)
})

test("the next show() recovers from a failure at any byte of any command", async () => {
    for (const [name, kind] of [
        ["ssd1306-72x40", "i2c"],
        ["ssd1306-96x16", "spi"],
        ["sh1106-128x64", "i2c"],
        ["st7735-80x160-b", "spi"],
    ]) {
        for (let bytes = 0; bytes < 50; bytes++) {
            for (const operation of ["init", "show"]) {
                const { panel, display } = connect(name, kind)
                if (operation === "show") await display.init()
                display.fillCircle(30, 10, 20)
                panel.failAfter(bytes)
                await assert.rejects(display[operation](), /bus failed/)
                await display.show()
                assertGlass(
                    panel.picture,
                    colorsOf(display),
                    0,
                    `${name}, ${operation} cut at ${bytes}`,
                )
            }
        }
    }
})

test("init() again revives a panel that lost power", async () => {
    for (const name of ["ssd1306-128x64", "st7735-128x160-green"]) {
        const { panel, display } = connect(name)
        await display.init()
        display.drawCircle(64, 32, 30)
        await display.show()
        panel.powerCycle()
        assert.equal(panel.picture.count(), 0)
        await display.init()
        assertLit(panel.picture, definitions.drawCircle(64, 32, 30))
    }
})

/** Cuts a transfer short when `budget` runs out, as a loose wire would. */
const FAILING_BUS = `
    const native = ds as any
    const i2cWrite = native._i2cTransaction, spiWrite = native.spiXfer, spiImage = native.spiSendImage
    let budget = 1000000, seed = 7
    function random(n: number) { seed = (seed * 75 + 74) % 65537; return seed % n }
    function allowed(length: number) {
        const count = Math.min(length, budget)
        budget = count < length ? 1000000 : budget - length
        return count
    }
    native._i2cTransaction = (address: number, bytes: Buffer) => {
        const count = allowed(bytes.length)
        return i2cWrite(address, bytes.slice(0, count)) || (count < bytes.length ? -1 : 0)
    }
    native.spiXfer = async (bytes: Buffer) => {
        const count = allowed(bytes.length)
        if (count) await spiWrite(bytes.slice(0, count))
        if (count < bytes.length) throw new Error("cut")
    }
    native.spiSendImage = async (image: Image, palette: Buffer, flags: number) => {
        if (allowed(20) === 20) await spiImage(image, palette, flags)
        else { await spiWrite(hex\`ff ff ff\`); throw new Error("cut") }
    }`

for (const [driver, rotation, height, bpp] of [
    ["SSD1306(i2cBus(), { rotation: 90 })", 90, 128, 1],
    ["SSD1306(spi())", 0, 64, 1],
    ['ST7735(spi(), { panel: "80x160-b", rotation: 270 })', 270, 80, 4],
]) {
    test(`in the VM, ${driver} survives random failures and releases CS`, async () => {
        const { frames, output } = await runSource(
            `${FAILING_BUS}
            const d = new ${driver}
            await d.init()
            for (let turn = 0; turn < 40; turn++) {
                d.fillCircle(random(d.width), random(d.height), random(20), random(${1 << bpp}))
                d.drawCircle(random(d.width), random(d.height), random(20))
                budget = random(2) ? random(random(2) ? 12 : 50) : 1000000
                try {
                    await d.show()
                    for (let at = 0; at < d.image.buffer.length; at += 128) console.log(d.image.buffer.slice(at, at + 128).toString("hex"))
                } catch { console.log("failed with CS " + ((ds.gpio(2) as any).mode === ds.GPIOMode.OutputLow ? "low" : "released")) }
            }`,
            { seconds: 100 },
        )
        const failures = output.filter(line => line.startsWith("failed"))
        assert.deepEqual([...new Set(failures)], ["failed with CS released"])
        assert.equal(frames.length + failures.length, 40)
        assert.ok(frames.length > 10)
        const dumps = Buffer.from(output.filter(line => !line.startsWith("failed")).join(""), "hex")
        frames.forEach(({ picture }, i) => {
            const read = bufferReader(
                dumps.subarray((i * dumps.length) / frames.length),
                height,
                bpp,
            )
            assertGlass(picture, (x, y) => PALETTE[read(x, y)], rotation, `frame ${i}`)
        })
    })
}

test("set-up mistakes say what to check, and 0x3d is found", async () => {
    const file = programWith(`
        import { pins } from "@dsboard/pico"
        async function attempt(action: () => Promise<void>) {
            try { await action(); console.log("no error") } catch (error: any) { console.log(error.message) }
        }
        const found = new SSD1306(i2cBus())
        await attempt(async () => await found.show())
        await attempt(async () => await new SSD1306(i2cBus({ address: 0x3c })).init())
        await attempt(async () => { i2cBus({ address: 0x78 }) })
        await attempt(async () => { new SSD1306(i2cBus(), { panel: "128x65" as any }) })
        await attempt(async () => { spiBus({ sck: pins.GP4, mosi: pins.GP3, dc: pins.GP8 }) })
        await attempt(async () => { spiBus({ sck: pins.GP2, mosi: pins.GP11, dc: pins.GP8 }) })
        await attempt(async () => { spiBus({ sck: pins.GP26, mosi: pins.GP15, dc: pins.GP8 }) })
        await attempt(async () => { spiBus({ sck: pins.GP2, mosi: pins.GP3 } as any) })
        await attempt(async () => { new ST7735(i2cBus()) })
        await found.init()
        found.drawCircle(5, 5, 0)
        await found.show()`)
    const { output, picture } = await runProgram(file, { address: 0x3d })
    const expected = [
        /call init\(\) first/,
        /no display answered at I2C address 0x3c; check power, the SDA and SCL wires.*configureHardware/,
        /for 0x78 use 0x3c/,
        /unknown panel 128x65/,
        /no SPI on sck GP4 with mosi GP3; use sck 2\/6/,
        /no SPI on sck GP2 with mosi GP11/,
        /^no error$/,
        /needs the pins sck, mosi and dc/,
        /no I2C/,
    ]
    assert.equal(output.length, expected.length)
    for (const [i, pattern] of expected.entries()) assert.match(output[i], pattern)
    assert.equal(picture.count(), 1)
})

test("two fibers, drawing during a show(), and two displays on one SPI bus all end right", async () => {
    const file = programWith(`
        const tft = new ST7735(spi({ reset: undefined })), oled = new SSD1306(spi({ cs: ds.gpio(4), reset: undefined }))
        async function paint(display: SSD1306 | ST7735, y: number) {
            await display.init()
            for (let x = 10; x <= 110; x += 20) {
                display.fillCircle(x, y, 8)
                await display.show()
            }
        }
        paint.start(tft, 10)
        paint.start(oled, 50)
        paint.start(tft, 100)
        await ds.sleep(5000)
        tft.clear(1)
        const show = async () => await tft.show()
        show.start()
        await ds.sleep(3)
        tft.clear()
        tft.drawCircle(64, 80, 50)
        await ds.sleep(100)
        await tft.show()`)
    const rows =
        (...ys) =>
        (x, y) =>
            ys.some(cy =>
                definitions.fillCircle(10 + 20 * Math.min(5, Math.floor(x / 20)), cy, 8)(x, y),
            )
    const [tft, oled] = await Promise.all([0, 1].map(display => runProgram(file, { display })))
    assertLit(oled.picture, rows(50))
    assertLit(tft.frames.at(-3).picture, rows(10, 100))
    assertLit(tft.frames.at(-2).picture, () => true, "the frame that was drawn over")
    assertLit(tft.picture, definitions.drawCircle(64, 80, 50))
    assert.deepEqual([...tft.warnings, ...oled.warnings], [])
})

test("a loop of show() without a sleep survives, and lets other fibers run", async () => {
    const { frames, output } = await runSource(
        `
        const d = new SSD1306(i2cBus())
        await d.init()
        setTimeout(() => console.log("tick"), 500)
        while (true) await d.show()`,
        { frames: 2000 },
    )
    assert.equal(frames.length, 2000)
    assert.deepEqual(output, ["tick"])
})

test("on a Pico, CS and D/C wait for the last bytes at any clock", async () => {
    const { warnings, output } = await runSource(
        `import { pins } from "@dsboard/pico"
        const wires = { sck: pins.GP2, mosi: pins.GP3, dc: pins.GP4, cs: pins.GP5 }
        for (const hz of [15000000, 10000, 100000, 1000000, 1900000, 3999999, 4000000]) {
            const d = new ST7735(spiBus(Object.assign({ hz }, wires)), { width: 16, height: 16 })
            await d.init()
            d.fillCircle(8, 8, 5)
            await d.show()
        }
        console.log("done")`,
        { seconds: 60 },
    )
    assert.deepEqual(output, ["done"])
    assert.deepEqual(warnings, [])
})
