// `ink` and `color`, which find their own palette entries.

import assert from "node:assert/strict"
import { test } from "node:test"
import { SSD1306, ST7735 } from "midpoint-display"
import { SimulatedPanel } from "midpoint-display/simulator"

const tft = () => new ST7735(new SimulatedPanel("st7735-128x160-black").bus())
const entries = (display, first) => [0, 1, 2].map(i => display.palette.at(first + i))

test("they take entries from 15 downwards, and give the same result again", () => {
    const display = tft()
    const calls = () => [
        display.color(0xff0000),
        display.ink(0xff0000),
        display.ink(0xff0000, 0x0000ff),
        display.color(0x00ff00),
    ]
    const results = calls()
    assert.deepEqual(calls(), results)
    assert.deepEqual(results, [15, tft().smoothColor(12, 0), tft().smoothColor(9, 0), 8])
    assert.deepEqual(entries(display, 12), [0xff0000, 0xaa0000, 0x550000])
    assert.deepEqual(entries(display, 9), [0xff0000, 0xaa0055, 0x5500aa])
    assert.deepEqual([display.palette.at(15), display.palette.at(8)], [0xff0000, 0x00ff00])
})

test("they share the entries of an ink, and take none that one holds", () => {
    const display = tft()
    const amber = display.smoothColor(12, 0xff9900)
    assert.equal(display.ink(0xff9900), amber)
    assert.deepEqual(
        [0xff9900, 0x553300].map(rgb => display.color(rgb)),
        [12, 14],
    )
    assert.equal(display.ink(0x0000ff), tft().smoothColor(9, 0))
    assert.equal(display.color(0x000000), 15)
    assert.deepEqual(entries(display, 12), [0xff9900, 0xaa6600, 0x553300])
})

test("a full palette is an error that lists what holds it, and entry 0 is never taken", () => {
    const display = tft()
    for (const rgb of [0x0000f1, 0x00f200, 0xf30000, 0xf4f4f4]) display.ink(rgb)
    display.color(0x123456)
    const message = /palette is full.* 0000f1 00f200 f30000 f4f4f4; colors: 123456$/
    assert.throws(() => display.ink(0xffffff), message)
    assert.deepEqual([display.color(0x10), display.color(0x20)], [2, 1])
    assert.throws(() => display.color(0x30), /palette is full until resetPalette\(\)/)
    assert.equal(display.palette.at(0), 0)
    assert.throws(() => display.color("red"), /^Error: rgb must be a number/)
})

test("on an OLED they give 0 for black, and otherwise 1", () => {
    const oled = new SSD1306(new SimulatedPanel("ssd1306-128x64").bus())
    assert.deepEqual(
        [oled.ink(0), oled.ink(1, 0xffffff), oled.color(0), oled.color(0x80)],
        [0, 1, 0, 1],
    )
    assert.deepEqual([oled.palette.at(0), oled.palette.at(1)], [0, 0xffffff])
})
