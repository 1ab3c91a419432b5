// The real firmware on an emulated Pico, against our models. It runs only when PICO_DIR is set.

import assert from "node:assert/strict"
import { describe, test } from "node:test"
import { assertLit, definitions } from "../support/definitions.js"

const skip = !process.env.PICO_DIR && "set PICO_DIR, as docs/performance.md describes"

const PANELS = [
    ["ssd1306-128x64", "new SSD1306(i2cBus())"],
    ["sh1106-128x64", "new SH1106(spi())"],
    ["st7735-128x160-black", "new ST7735(spi())"],
    ["st7789-135x240", 'new ST7789(spi(), { panel: "135x240" })'],
    ["gc9a01-240x240", "new GC9A01(spi())"],
]

function assertBall({ isDone, log, panel }, x, y) {
    assert.ok(isDone, log.slice(-8).join("\n"))
    assertLit(panel.picture, definitions.drawCircle(x, y, 8))
    assert.deepEqual(panel.warnings, [])
}

describe("on the emulated Pico", { skip }, async () => {
    if (skip) return
    const { ballLoop, esp32Program, espruinoLoop } = await import("../../bench/pico/frames.js")
    const { onDeviceScript, onEspruino } = await import("../../bench/pico/programs.js")

    for (const [panel, driver] of PANELS) {
        test(`DeviceScript turns, animates and refreshes ${panel}`, () => {
            const source = ballLoop(driver, { frames: 20 }).replace(
                "await d.init()",
                "$&; for (const r of [90, 180, 270, 0] as any[]) await d.setRotation(r)",
            )
            const board = onDeviceScript(`${source}\nawait d.refresh()`, { panel })
            assertBall(board, 72, 30)
            assert.ok(board.overdueAlarms <= 2)
        })

        test(`Espruino animates ${panel}, also after its memory has moved`, () => {
            const source = espruinoLoop(driver, 5).replace(
                "d.clear(",
                "if (i === 2) E.defrag(); $&",
            )
            assertBall(onEspruino(source, { panel }), 68, 28)
        })
    }

    test("calls of show() every 5 ms, a timer and a slow clock keep running", () => {
        const board = onDeviceScript(
            `const d = new ST7735(spi(2000000))
            async function show() { await d.show() }
            await d.init()
            setInterval(() => {}, 20)
            for (let x = 0; x <= 300; x++) { d.clear(); d.drawCircle(x % 100 + 20, 30, 8); show.start(); await ds.sleep(0); await ds.sleep(5) }
            await d.show()`,
            { panel: "st7735" },
        )
        assertBall(board, 20, 30)
    })

    test("the ESP32's Espruino program runs in 2,800 variables, and sends only changes", () => {
        const board = onEspruino(esp32Program(), { panel: "st7735", variables: 2800, bare: true })
        assert.ok(board.isDone, board.log.slice(-8).join("\n"))
        assert.doesNotMatch(board.log.join(), /memory/i)
        assert.ok(board.panel.picture.count() > 3000)
        assert.equal(board.spans[0].bytes, 0)
    })
})
