// DeviceScript's own drivers on our models, and ours in DeviceScript's own simulator.

import assert from "node:assert/strict"
import { writeFileSync } from "node:fs"
import { join } from "node:path"
import { test } from "node:test"
import { runProgram } from "midpoint-display/simulator"
import { callCompiler } from "../../../dist/host/toolchain/compiler.js"
import { devsPath } from "../../../dist/host/toolchain/toolchain.js"
import { assertGlass, lopsided, lopsidedColors } from "../../support/glass.js"
import { folderWith, launch, programWith, runSource } from "../../support/programs.js"

const stockProgram = (driver, width, height) => `
    import { SSD1306Driver, ST7735Driver } from "@devicescript/drivers"
    import { spi as port } from "@devicescript/spi"
    port.configure({ hz: 8000000 })
    const d = new ${driver}
    await d.init()
    for (const b of ${JSON.stringify(lopsided(width, height))}) {
        d.image.fillRect(b[0], b[1], b[2], b[3], d.image.bpp === 1 ? 1 : b[4])
        await d.show()
        await ds.sleep(10)
    }`

test("the stock SSD1306Driver gives the right picture, given the panel", async () => {
    const file = programWith(stockProgram("SSD1306Driver({ width: 128, height: 64 })", 128, 64))
    const [{ picture, frames, warnings }] = await Promise.all([
        runProgram(file, { panel: "ssd1306-128x64" }),
        assert.rejects(runProgram(file), /another driver; name its module with --panel/),
    ])
    assertGlass(picture, lopsidedColors(picture, 0, false))
    assert.deepEqual(
        frames.slice(-6).map(frame => frame.bytes),
        Array(6).fill(1044),
    )
    assert.deepEqual(warnings, [])
})

test("the stock ST7735Driver gives the right picture, given the panel and pins", async () => {
    const file = programWith(
        stockProgram(
            "ST7735Driver(Image.alloc(128, 160, 4), { dc: ds.gpio(8), cs: ds.gpio(9) })",
            128,
            160,
        ),
    )
    const [{ picture, frames, warnings }] = await Promise.all([
        runProgram(file, { panel: "st7735-128x160-black", dc: 8, cs: 9 }),
        assert.rejects(runProgram(file, { panel: "st7735" }), /--dc and --cs/),
    ])
    // It sends MADCTL 00, which is our rotation 180.
    assertGlass(picture, lopsidedColors(picture, 180, true), 180)
    assert.deepEqual(
        frames.slice(1).map(frame => frame.bytes),
        Array(lopsided(128, 160).length - 1).fill(40961),
    )
    assert.deepEqual(warnings, [])
})

test("--panel shows the wrong preset on the right glass", async () => {
    const { picture } = await runSource(
        "const d = new ST7735(spi()); await d.init(); d.palette.setAt(1, 0xff0000); d.image.set(10, 10, 1); await d.show()",
        { panel: "st7735-128x160-green" },
    )
    assert.equal(picture.pixel(8, 9), 0x0000ff)
})

test("startIndexedScreen works with both drivers in DeviceScript's own simulator, which has no bus", async () => {
    const cwd = folderWith({
        "devsconfig.json": "{}",
        "package.json": "{}",
        "main.ts": `
            import * as ds from "@devicescript/core"
            import { startIndexedScreen } from "@devicescript/drivers"
            import { pins } from "@dsboard/pico"
            import { i2cBus, spiBus, SSD1306, ST7735 } from "midpoint-display"
            const bus = spiBus({ sck: pins.GP18, mosi: pins.GP19, dc: pins.GP20, cs: pins.GP17 })
            for (const display of [new SSD1306(i2cBus()), new ST7735(bus, { width: 32, height: 32 })]) {
                const screen = await startIndexedScreen(display)
                screen.image.print("Hi", 0, 0, 1)
                display.drawCircle(20, 20, 5)
                await screen.show()
                console.log("shown " + screen.image.width + " " + screen.image.get(25, 20) + " " + ds.isSimulator())
            }
            ds.restart()`,
    })
    const { program, error } = await callCompiler("buildPlain", [join(cwd, "main.ts")])
    assert.ifError(error)
    writeFileSync(join(cwd, "main.devs"), program)
    const { status, stdout, stderr } = await launch(
        process.execPath,
        [devsPath(), "run", "--test", "--test-timeout", "60000", "main.devs"],
        { cwd },
    ).result
    assert.equal(status, 0, stdout + stderr)
    assert.match(stdout, /shown 128 1 true.*shown 32 1 true/s)
})
