// What a SimulatedPanel offers beside its model.

import assert from "node:assert/strict"
import { test } from "node:test"
import { setImmediate as laterOn } from "node:timers/promises"
import { SimulatedPanel } from "midpoint-display/simulator"

test("borrowers take turns, and the bus is busy until the last has ended or thrown", async () => {
    const bus = new SimulatedPanel("st7789").bus()
    const log = []
    const display = async () => {
        while (bus.busy) await bus.busy
        log.push("display")
    }
    const slow = async () => {
        log.push("begun")
        await laterOn()
        log.push("ended")
        return 7
    }
    const failing = () => {
        log.push("failing")
        throw new Error("no card")
    }
    const results = await Promise.all([
        bus.borrow(slow),
        display(),
        bus.borrow(failing).catch(error => error.message),
        bus.borrow(slow),
    ])
    assert.deepEqual(results, [7, undefined, "no card", 7])
    assert.equal(log.join(" "), "begun ended failing begun ended display")
    assert.equal(await bus.borrow(() => "plain"), "plain")
    assert.equal(bus.busy, undefined)
    await assert.rejects(bus.borrow(7), /borrow needs a function/)
    await assert.rejects(new SimulatedPanel("sh1106").bus().borrow(slow), /only an SPI bus/)
})

test("the backlight is off until the bus turns it on", () => {
    const panel = new SimulatedPanel("gc9a01")
    assert.equal(panel.backlight, false)
    for (const on of [true, false]) {
        panel.bus().setBacklight(on)
        assert.equal(panel.backlight, on)
    }
})

test("an unknown panel lists those of its chip, or one of each chip", () => {
    assert.throws(
        () => new SimulatedPanel("ST7789-240x135"),
        /use one of: st7789-240x240, st7789-135x240, (st7789-\w+(, |$)){4}/,
    )
    assert.throws(
        () => new SimulatedPanel("ili9341"),
        /"ili9341"; use one of: ssd1306-128x64, sh1106-128x64, st7735-128x160-black, st7789-240x240, gc9a01-240x240, or/,
    )
    assert.throws(() => new SimulatedPanel("gc9a01").i2cWrite([0]), /a GC9A01 has no I2C/)
})
