// The ST7789 and GC9A01 models, driven by the start-up sequences and offsets that libraries agree on.

import assert from "node:assert/strict"
import { test } from "node:test"
import { SimulatedPanel } from "midpoint-display/simulator"
import { Device } from "../../../../dist/host/simulator/panel/device.js"
import { findModule } from "../../../../dist/host/simulator/panel/modules.js"
import { assertLit } from "../../../support/definitions.js"
import {
    bytes,
    command,
    litPixels,
    pulseReset,
    sequence,
    warningCodes,
} from "../../../support/wires.js"

const ST7789 = "01 (150), 11 (120), 3A 55, 36 00, 21, 13 (10), 29"
const GC9A01 = `EF, EB 14, FE, EF, EB 14, 84 40, 85 FF, 86 FF, 87 FF, 88 0A, 89 21, 8A 00, 8B 80,
    8C 01, 8D 01, 8E FF, 8F FF, B6 00 20, 3A 05, 90 08 08 08 08, BD 06, BC 00, FF 60 01 04, C3 13,
    C4 13, C9 22, BE 11, E1 10 0E, DF 21 0C 02, F0 45 09 08 08 26 2A, F1 43 70 72 36 37 6F,
    F2 45 09 08 08 26 2A, F3 43 70 72 36 37 6F, ED 1B 0B, AE 77, CD 63,
    70 07 07 04 0E 0F 09 07 08 03, E8 34, 62 18 0D 71 ED 70 70 18 0F 71 EF 70 70,
    63 18 11 71 F1 70 70 18 13 71 F3 70 70, 64 28 29 F1 01 F1 00 07,
    66 3C 00 CD 67 45 45 10 00 00 00, 67 00 3C 00 00 00 01 54 10 32 98, 74 10 85 80 00 00 4E 00,
    98 3E 07, 35, 21, 11 (120), 29 (20)`

/** Started, and with all of RAM filled through the window that a reset leaves. */
function started(module, startUp, fill = 0) {
    const panel = sequence(new SimulatedPanel(module), startUp)
    command(panel, "2C", new Uint8Array(2 * 240 * 320).fill(fill))
    return panel
}

function plot(panel, a, b, pixel = "F8 00") {
    command(panel, "2A", [a >> 8, a & 255, a >> 8, a & 255])
    command(panel, "2B", [b >> 8, b & 255, b >> 8, b & 255])
    command(panel, "2C", bytes(pixel))
}

test("ST7789: each module's offsets, way up, colour order and inversion", () => {
    const modules = {
        // CASET and RASET offsets under MADCTL 00, 60, C0 and A0.
        "240x240": [0, 0, 0, 0, 0, 80, 80, 0],
        "135x240": [52, 40, 40, 53, 53, 40, 40, 52],
        "170x320": [35, 0, 0, 35, 35, 0, 0, 35],
        "172x320": [34, 0, 0, 34, 34, 0, 0, 34],
        "240x280": [0, 20, 20, 0, 0, 20, 20, 0],
        "240x320": [0, 0, 0, 0, 0, 0, 0, 0],
    }
    for (const [size, offsets] of Object.entries(modules)) {
        const panel = started(`st7789-${size}`, ST7789)
        const [right, bottom] = size.split("x").map(side => side - 1)
        const colors = ["F8 00", "07 E0", "00 1F", "FF FF"]
        for (const [i, madctl] of [0x00, 0x60, 0xc0, 0xa0].entries()) {
            command(panel, "36", [madctl])
            plot(panel, offsets[2 * i], offsets[2 * i + 1], colors[i])
        }
        const { picture } = panel
        assert.equal(litPixels(panel), `0,0 ${right},0 0,${bottom} ${right},${bottom}`, size)
        assert.deepEqual(
            [picture.pixel(0, 0), picture.pixel(right, 0), picture.pixel(right, bottom)],
            [0xff0000, 0x00ff00, 0x0000ff],
            size,
        )
        assert.deepEqual(panel.warnings, [], size)
    }
})

test("ST7789: addresses have 16 bits, on either axis", () => {
    const panel = started("st7789-240x320", ST7789)
    plot(panel, 239, 319)
    command(panel, "36", [0x60])
    plot(panel, 300, 9)
    assert.equal(litPixels(panel), "230,300 239,319")
    plot(panel, 0, 256)
    assert.match(panel.warnings[0].message, /^2B \(RASET\) asks for 256..256, but RAM has 0..239/)
})

test("ST7789: overrides describe the module under MADCTL 00", () => {
    const module = { panel: "st7789", width: 76, height: 284, offsetX: 82, offsetY: 18 }
    const panel = started({ ...module, bgr: true, mirror: true }, ST7789)
    plot(panel, 83, 301)
    assert.equal(litPixels(panel), "1,283")
    assert.equal(panel.picture.count(0x0000ff), 1)
})

test("ST7789: C0 0C inverts the meaning of the BGR bit, and without INVON all is negative", () => {
    const panel = started("st7789", ST7789)
    for (const [x, setUp] of ["C0 2C, 36 08", "C0 0C", "36 00"].entries())
        plot(sequence(panel, setUp), x, 0)
    assert.deepEqual([...panel.picture.pixels.slice(0, 3)], [0x0000ff, 0xff0000, 0x0000ff])
    assert.equal(sequence(panel, "20").picture.count(0xffffff), 240 * 240 - 3)
})

test("each chip's delays, and the commands that it should not get", () => {
    for (const [module, commands, expected] of [
        ["st7789", "01 (5), 3A 55 (115), 11 (5), 29 (115), 10 (120), 11", /^$/],
        ["st7789", "01 (2), 3A 55", /^3A .* 5 ms after 01/],
        ["st7789", "01 (10), 11", /^11 .* 20 ms after 01/],
        ["st7789", "11 (2), 29", /^29 .* 5 ms after 11/],
        ["st7789", "11 (100), 10", /^10 .* 120 ms after 11/],
        ["st7789", "00, EF", /^EF is not an ST7789 command/],
        ["gc9a01", "11 (90), 29", /^29 .* 100 ms after 11/],
        ["gc9a01", "00", /^00 \(NOP\) is reported to upset a GC9A01/],
        ["gc9a01", "01 (10), 11", /^11 .* 20 ms after 01/],
        ["gc9a01", "B2", /^B2 is not a GC9A01 command/],
    ]) {
        const { warnings } = sequence(new SimulatedPanel(module), commands)
        assert.match(warnings.map(warning => warning.message).join(), expected, commands)
    }
})

test("each chip's clock limit, and mode 3 on an ST7789 without CS", () => {
    for (const [module, hz, link, expected] of [
        ["st7789", 62.5e6, undefined, /^$/],
        ["st7789", 80e6, undefined, /^clock-too-fast .* ST7789's 62.5 MHz/],
        ["gc9a01", 40e6, { mode: 0, hasCS: false }, /^$/],
        ["gc9a01", 62.5e6, undefined, /^clock-too-fast .* GC9A01's 40 MHz/],
        ["st7789", 1e6, { mode: 0, hasCS: true }, /^$/],
        ["st7789", 1e6, { mode: 3, hasCS: false }, /^$/],
        ["st7789", 1e6, { hasCS: false }, /^$/],
        ["st7789", 1e6, { mode: 0, hasCS: false }, /^spi-mode .* without CS needs mode 3/],
    ]) {
        const device = new Device(findModule(module), () => {})
        device.spiWrite(Uint8Array.of(0x13), hz, link)
        assert.match(device.warnings.map(w => `${w.code} ${w.message}`).join(), expected)
    }
})

test("frames and their regions are told apart in RAM above 256 a side", () => {
    const frames = []
    const device = new Device(findModule("st7789-240x280"), frame => frames.push(frame))
    const wires = {
        setPin: (pin, high) => device.setPin(pin, high),
        spiWrite: sent => device.spiWrite(Uint8Array.from(sent), 1e6),
        wait: ms => device.advanceTo(device.time + ms),
    }
    sequence(wires, ST7789)
    for (const row of [34, 290, 290]) plot(wires, 5, row)
    device.finishInferred()
    const at = y => ({ x: 5, y, width: 1, height: 1 })
    assert.deepEqual(
        frames.map(frame => frame.regions),
        [[at(14), at(270)], [at(270)]],
    )
})

test("GC9A01: the glass is a circle, and what is drawn in the corners is black", () => {
    const panel = started("gc9a01", GC9A01, 0xff)
    const inCircle = (x, y) => Math.hypot(x - 119.5, y - 119.5) <= 120
    assertLit(panel.picture, inCircle)
    assert.equal(sequence(panel, "20").picture.count(), 0, "inversion does not light the corners")
    assert.deepEqual(panel.warnings, [])
    const part = { panel: "gc9a01", width: 100, height: 60, offsetX: 10, offsetY: 4 }
    assertLit(started(part, GC9A01, 0xff).picture, (x, y) => inCircle(x + 10, y + 4))
})

test("GC9A01: MADCTL 00 is upright with B6 00 20, and B6 00 00 mirrors x", () => {
    const panel = started("gc9a01", GC9A01)
    for (const madctl of [0x08, 0x68, 0xc8, 0xa8]) {
        command(panel, "36", [madctl])
        plot(panel, 100, 10)
    }
    assert.equal(litPixels(panel), "100,10 229,100 10,139 139,229")
    assert.equal(panel.picture.count(0xff0000), 4)
    assert.equal(litPixels(sequence(panel, "B6 00 00")), "139,10 10,100 229,139 100,229")
})

test("GC9A01: dark without the unlocked vendor start-up, which a reset undoes", () => {
    const reset = started("gc9a01", GC9A01)
    pulseReset(reset)
    reset.wait(200)
    sequence(reset, "11 (120), 3A 05, 21, 29, 2C FF FF")
    for (const panel of [
        reset,
        started("gc9a01", GC9A01.replace("FE, EF", "EF"), 0xff),
        started("gc9a01", GC9A01.replace("FE, EF", "FE"), 0xff),
    ]) {
        assert.equal(panel.picture.count(), 0)
        assert.deepEqual(warningCodes(panel), ["display-off"])
        assert.match(panel.warnings[0].message, /vendor start-up is missing; send FE, EF/)
    }
})

test("the start-ups of shipping drivers raise no warning", () => {
    // Espressif's differs from the usual one in these, and in some values that the model ignores.
    const espressif = `11 (100), 36 48, 3A 55, ${GC9A01.replace(/B6 00 20, |BD 06, BC 00, /g, "")}`
        .replace("62 18", "60 38 0B 6D 6D 39 F0 6D 6D, 61 38 F4 6D 6D 38 F7 6D 6D, $&")
        .replace("35, 21, 11 (120)", "99 3E 07, 21")
    for (const [module, afterResetMs, startUp] of [
        ["gc9a01", 10, espressif],
        ["gc9a01", 10, `01 (20), ${espressif}`],
        // Adafruit's, with no reset pin.
        ["gc9a01", 150, `01 (150), ${GC9A01.replace(/70 07 07[^,]*, /, "")}`],
        // Espressif's, with and without a reset pin, then TFT_eSPI's and Arduino_GFX's odd commands.
        ["st7789", 10, "11 (100), 36 00, 3A 55, 29"],
        ["st7789", 10, "01 (20), 11 (100), 36 00, 3A 55, 29"],
        ["st7789", 150, "11 (120), 13, B6 0A 82, 3A 55, 29"],
        ["st7789", 120, "3A 55, B4 01, C0 2C 2D, C5 2E, 11 (120), 29"],
        // The module makers' usual ending.
        ["st7735", 120, "11 (120), F0 01, F6 00, 3A 05, 29"],
    ]) {
        // The second time, the reset finds the chip awake.
        const panel = new SimulatedPanel(module)
        for (let time = 0; time < 2; time++) {
            pulseReset(panel)
            panel.wait(afterResetMs)
            plot(sequence(panel, startUp), 100, 10)
        }
        assert.deepEqual(panel.warnings, [], `${module} ${startUp}`)
    }
    const panel = started("gc9a01", espressif)
    plot(panel, 100, 10)
    assert.equal(litPixels(panel), "100,10", "without B6, MADCTL's MX makes the picture upright")
})

test("GC9A01: a vendor write that is left out or cut short is named, except 70", () => {
    const faulty = GC9A01.replace("C9 22, ", "").replace("98 3E 07", "98 3E")
    const panel = sequence(new SimulatedPanel("gc9a01"), faulty.replace(/70 07 07[^,]*, /, ""))
    assert.deepEqual(warningCodes(panel), ["start-up-incomplete"])
    assert.match(panel.warnings[0].message, /vendor start-up's C9 98;/)
})
