// A maker's real program, with a sensor and a button, and its whole screen drawn again in Node.

import assert from "node:assert/strict"
import { test } from "node:test"
import { ST7735 } from "midpoint-display"
import { glassColor, runProgram, SimulatedPanel } from "midpoint-display/simulator"
import { runSource } from "../support/programs.js"

const THERMOSTAT = new URL("../../examples/thermostat.ts", import.meta.url)
const [HEATING, IDLE, BAR, BACKGROUND] = [0xfbbf24, 0x38bdf8, 0xf8fafc, 0x0b1020]

test("the thermostat follows its sensor, and each press of its button raises the target", async () => {
    const presses = [2000, 2200, 2400].flatMap(time => [
        { name: "button", value: 1, time },
        { name: "button", value: 0, time: time + 100 },
    ])
    const { frames, warnings } = await runProgram(THERMOSTAT, {
        seconds: 3,
        inputs: [{ name: "temperature", value: 25.5, time: 1000 }, ...presses],
    })
    const at = time => frames.findLast(frame => frame.time < time).picture
    // The target goes from 23 to 26, past the reading only with the third press.
    const markAt = (picture, degrees) => {
        const radians = ((135 + 13.5 * (degrees - 10)) * Math.PI) / 180
        const along = trig => Math.round(60.5 * trig(radians))
        return picture.pixel(64 + along(Math.cos), 68 + along(Math.sin))
    }
    assert.deepEqual(
        [markAt(at(1000), 23), markAt(at(2000), 23), markAt(at(2400), 25), markAt(at(3000), 26)],
        [HEATING, IDLE, IDLE, HEATING].map(glassColor),
    )
    for (const old of [23, 24, 25]) assert.equal(markAt(at(3000), old), glassColor(BACKGROUND))
    // At 2 o'clock the ring is at about 24.4 degrees, between the two readings.
    assert.notEqual(at(1000).pixel(64 + 39, 68 - 22), glassColor(BAR))
    assert.equal(at(2000).pixel(64 + 39, 68 - 22), glassColor(BAR))
    assert.deepEqual(warnings, [])
})

function drawScreen(d) {
    d.palette.setAt(0, 0x0b1020)
    const amber = d.smoothColor(2, 0xfbbf24)
    d.clear()
    d.fillRoundArc(64, 64, 48, 56, 135, 300, amber)
    d.drawRadial(64, 64, 0, 40, 300, 1)
    d.drawLine(3, 150, 120, 117, 1)
    d.drawLabel("21.5 C", 64, 100, amber, 2)
    d.image.print("Kitchen", 2, 2, 1)
}

test("a whole screen, with lines and labels, is the same in-process as in the VM", async () => {
    const panel = new SimulatedPanel("st7735")
    const display = new ST7735(panel.bus())
    await display.init()
    drawScreen(display)
    await display.show()
    const { picture } = await runSource(`${String(drawScreen).replace("(d)", "(d: ST7735)")}
        const d = new ST7735(spi()); await d.init(); drawScreen(d); await d.show()`)
    assert.ok(picture.count(0xfbbf24) > 1000 && picture.count(0xffffff) > 200)
    assert.deepEqual(panel.picture, picture)
})
