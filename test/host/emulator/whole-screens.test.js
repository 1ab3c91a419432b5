// Whole screens on DeviceScript's real firmware: a menu, two gauges, two pages. It runs only when
// PICO_DIR is set. timing.test.js and used-heap.test.js hold what can be held without it.

import assert from "node:assert/strict"
import { describe, test } from "node:test"
import { faceSource } from "../../../bench/faces.js"
import { median } from "../../../bench/statistics.js"
import { faceOf, KINDS, shown } from "../../support/faces.js"
import { assertSame } from "../../support/glass.js"

const skip = !process.env.PICO_DIR && "set PICO_DIR, as docs/performance.md describes"
const LARGEST = "st7789-240x320"
/** It has the colour of one of the needle's zones, since the palette has room for no other. */
const RING = { unit: "%", color: "#22c55e" }
/** What is in use depends on the texts of the moment. */
const SCATTER_BYTES = 256

describe("whole screens on the emulated Pico", { skip }, async () => {
    if (skip) return
    const { generatedFiles } = await import("../../../bench/pico/gauges.js")
    const { finished, onDeviceScript } = await import("../../../bench/pico/programs.js")

    for (const driver of ["SSD1306", "SH1106"]) {
        test(`a menu on an ${driver} hears 20 detents at 10 a second, whenever they begin`, () => {
            const source = `import { startRotaryEncoder } from "@devicescript/servers"
                ${generatedFiles().source}
                const d = new ${driver}(i2cBus()), rows = ["Step 30 s", "Sound on", "Brightness high", "Back"]
                const knob = startRotaryEncoder({ pin0: pins.GP11, pin1: pins.GP12 })
                await knob.streamingInterval.write(30)
                knob.reading.subscribe(() => {})
                await d.init()
                let shown = -1
                while (ds.millis() < 4500) {
                    const at = await knob.reading.read()
                    if (at !== shown) {
                        shown = at
                        d.clear(); d.fillRect(0, 16 * (at & 3), 128, 16)
                        for (let i = 0; i < 4; i++) d.drawText(rows[i], 4, 16 * i + 2, i === (at & 3) ? 0 : 1, { font: menu })
                        await d.show()
                    }
                    await ds.sleep(30)
                }
                console.log("heard", Math.abs(shown))`
            for (const start of [2000, 2007, 2013, 2030]) {
                const prepare = board => {
                    for (const gpio of [11, 12]) board.drive(gpio, true)
                    for (let edge = 0; edge < 80; edge++)
                        board.at(start + 25 * edge, () =>
                            board.drive(11 + (edge & 1), (edge & 3) > 1),
                        )
                }
                assert.match(finished(onDeviceScript(source, { prepare })).log.join(), /heard 20/)
            }
        })
    }

    /** Runs source that prints "heap" at like moments, and checks that the free heap stays level. */
    function assertNoLoss(source, t) {
        const free = []
        const onLine = (line, board) => /heap$/.test(line) && free.push(board.freeIfCollected())
        const board = finished(onDeviceScript(source, { seconds: 120, panel: LARGEST, onLine }))
        const [early, late] = [free.slice(2, 12), free.slice(-10)].map(median)
        t.diagnostic(`${early} bytes free at first, and ${late} at the end`)
        assert.ok(free.length >= 30 && early - late <= SCATTER_BYTES, `${free}`)
        return board
    }

    async function twoGauges(box, places) {
        const [needle, ring] = [KINDS["co2-needle"][0], RING].map(kind => ({
            ...kind,
            panel: LARGEST,
            ...box,
        }))
        return `import { PrebuiltGauge } from "midpoint-display"
            ${await faceSource("needle", needle)}
            ${await faceSource("ring", ring)}
            const d = new ST7789(spi(), { panel: "240x320", rotation: ${box.rotation ?? 0} })
            const first = new PrebuiltGauge(d, needle, ${places[0]}), second = new PrebuiltGauge(d, ring, ${places[1]})
            await d.init()`
    }

    test("two gauges side by side on a 240x320 run for a minute, with no loss of heap", async t => {
        assertNoLoss(
            `${await twoGauges({ rotation: 90, width: 160 }, ["{ x: 0 }", "{ x: 160 }"])}
            for (let i = 0; ds.millis() < 61000; i++) {
                await first.show(400 + (i * 37) % 1600, [undefined, (i % 40) + "°C"])
                await second.show((i * 7) % 101)
                if (i % 10 === 0) console.log("heap")
                await ds.sleep(20)
            }`,
            t,
        )
    })

    test("two pages on a 240x320 alternate 100 times, with no loss of heap", async t => {
        const board = assertNoLoss(
            `${await twoGauges({}, ["{}", "{}"])}
            for (let i = 0; i < 100; i++) {
                const gauge = i % 2 ? second : first
                d.resetPalette(); d.clear(); gauge.reset()
                for (const step of [0, 1]) await gauge.show(i % 2 ? i + step : 400 + 16 * i + step)
                if (i % 2) console.log("heap")
                await ds.sleep(20)
            }`,
            t,
        )
        const expected = await shown(LARGEST, await faceOf({ ...RING, panel: LARGEST }), 100)
        assertSame(board.panel.picture, expected.panel.picture, "the last page")
    })
})
