// A Gauge's numbers and texts: which it chooses, and that they are in sight.

import assert from "node:assert/strict"
import { test } from "node:test"
import { Gauge, textSize } from "midpoint-display"
import { connect } from "../../support/drivers.js"

const [ROUND, OLED] = ["gc9a01-240x240", "ssd1306-128x64"]

/** Each text that a gauge draws, with its box. The reading is "--". */
async function textsOf(name, options) {
    const { display } = connect(name)
    await display.init()
    const texts = []
    display.drawText = (text, x, y, _color, style) =>
        texts.push({ text, x, y, ...textSize(text, style) })
    await new Gauge(display, options).show(NaN)
    return texts
}

async function numbersOf(name, options) {
    const texts = await textsOf(name, { style: "needle", ...options })
    return texts
        .map(({ text }) => text)
        .filter(text => /\d/.test(text))
        .sort((a, b) => a - b)
}

test("numbers are round, with 0 or 1000 among them", async () => {
    for (const [options, numbers] of [
        [{ min: -40, max: 85 }, "-40 -20 0 20 40 60 80"],
        [{ min: -5, max: 5 }, "-5.0 -2.5 0.0 2.5 5.0"],
        [{ max: 3.3 }, "0.0 0.5 1.0 1.5 2.0 2.5 3.0"],
        [{ min: 950, max: 1050 }, "950 975 1000 1025 1050"],
        [{ max: 360, ticks: 4 }, "0 90 180 270 360"],
    ])
        assert.equal((await numbersOf(ROUND, options)).join(" "), numbers)
})

test("a number that collides does not take the others with it, and none stands alone", async () => {
    const numbers = await numbersOf(ROUND, { max: 360, start: -90, end: 270, ticks: 4 })
    assert.deepEqual(
        numbers.filter(number => number !== "180"),
        ["0", "90", "270"],
    )
    for (const max of [100, 360, 1000, 6000, 8000, 20000])
        assert.notEqual((await numbersOf(OLED, { max, unit: "rpm" })).length, 1, `${max}`)
})

test("a half dial's texts are in sight, or there is a warning", async t => {
    const warn = t.mock.method(console, "warn", () => {})
    for (const style of ["ring", "needle"]) {
        const half = { style, start: 180, end: 360, cy: 62, radius: 60, unit: "%" }
        const texts = await textsOf(OLED, half)
        assert.ok(texts.some(({ text }) => text === "--"))
        for (const { text, x, y, width, height } of texts)
            assert.ok(x >= 0 && y >= 0 && x + width <= 128 && y + height <= 64, `${style}: ${text}`)
    }
    assert.equal(warn.mock.callCount(), 0)
    await textsOf(OLED, { cy: 100, radius: 40 })
    assert.match(warn.mock.calls[0].arguments[0], /text is off the screen; change cx, cy or radius/)
})

test("a zone's from gets a warning that says what to write, unless it changes nothing", async t => {
    const warn = t.mock.method(console, "warn", () => {})
    await textsOf(ROUND, { zones: [{ from: 0, to: 80, color: 0xff00 }] })
    assert.equal(warn.mock.callCount(), 0)
    await textsOf(ROUND, { zones: [{ from: 80, to: 100, color: 0xff0000 }] })
    assert.match(warn.mock.calls[0].arguments[0], /ignores a zone's from; put \{ to: 80, color/)
})

test("a screen that is too narrow is named as the cause", () => {
    const { display } = connect("ssd1306-128x32", "i2c", { rotation: 90 })
    assert.throws(() => new Gauge(display), /the screen is too narrow/)
})
