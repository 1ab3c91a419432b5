// The controller models, driven by bytes written from the datasheets and never by our drivers.

import assert from "node:assert/strict"
import { test } from "node:test"
import { SimulatedPanel } from "midpoint-display/simulator"
import {
    awakeTft,
    bytes,
    clearedOled,
    command,
    litPixels,
    oledCommands,
    oledData,
    pulseReset,
    sequence,
    warningCodes,
} from "../../../support/wires.js"

test("SSD1306: the glass is dark until it is on, and then shows power-on noise", () => {
    const panel = new SimulatedPanel("ssd1306-128x64")
    oledCommands(panel, "8D 14")
    assert.equal(panel.picture.count(), 0)
    oledCommands(panel, "AF")
    assert.ok(Math.abs(panel.picture.count() - 4096) < 400)
    const noise = panel.picture
    pulseReset(panel)
    assert.equal(panel.picture.count(), 0)
    oledCommands(panel, "8D 14 AF")
    assert.deepEqual(panel.picture, noise, "a reset keeps RAM")
})

test("SSD1306: the pointer in each addressing mode", () => {
    const drawn = (commands, data) => {
        const panel = clearedOled()
        oledCommands(panel, commands)
        oledData(panel, data)
        return litPixels(panel)
    }
    assert.equal(drawn("20 00 21 0A 0B 22 01 02", "01 02 04 08 80"), "11,9 10,15 10,18 11,19")
    assert.equal(drawn("20 01 21 0A 0B 22 01 02", "01 02 04 08 80"), "11,10 10,15 10,17 11,19")
    assert.equal(drawn("20 02 B3 0E 17", "01 02 04"), "127,25 126,26")
    assert.equal(drawn("20 00 21 85 FF 22 00 FF", "01"), "5,0", "arguments are masked")
})

test("SSD1306: control bytes, and a command that spans transactions", () => {
    const panel = clearedOled()
    for (const part of ["80 21", "00 05", "80 06 80 22 00 00 07", "C0 01 C0 02", "40 04"])
        panel.i2cWrite(bytes(part))
    assert.equal(litPixels(panel), "5,0 6,1 5,10")
})

test("SSD1306: on SPI arguments go with D/C low, and CS high shuts bytes out", () => {
    const panel = clearedOled()
    panel.spiWrite(bytes("21 07 7F"))
    panel.setPin("dc", true)
    panel.setPin("cs", true)
    panel.spiWrite(bytes("FF"))
    panel.setPin("cs", false)
    panel.spiWrite(bytes("10"))
    assert.equal(litPixels(panel), "7,4")
})

test("SSD1306: the remap acts on later data; scan, start line and offset at once", () => {
    const panel = clearedOled()
    oledData(panel, "01")
    const steps = [
        ["A0", "0,0"],
        ["C0", "0,63"],
        ["C8 48", "0,56"],
        ["40 D3 04", "0,60"],
        ["D3 00", "0,0"],
    ]
    for (const [commands, expected] of steps) {
        oledCommands(panel, commands)
        assert.equal(litPixels(panel), expected, commands)
    }
    oledData(panel, "01")
    assert.equal(litPixels(panel), "0,0 126,0")
    oledCommands(panel, "A7")
    assert.equal(panel.picture.count(), 8190)
    oledCommands(panel, "A6 A5")
    assert.equal(panel.picture.count(), 8192)
})

test("SSD1306: the datasheet's examples of outputs and rows", () => {
    // The upright module has output 0 at the bottom.
    const outputsShowing = (commands, row) => {
        const panel = clearedOled()
        oledCommands(panel, `22 0${row >> 3} 07 ${commands}`)
        panel.i2cWrite([0x40, 1 << (row & 7)])
        return litPixels(panel)
            .split(" ")
            .map(pixel => 63 - pixel.split(",")[1])
    }
    assert.deepEqual(outputsShowing("C0 D3 08", 8), [0])
    assert.deepEqual(outputsShowing("C8 A8 2F D3 08", 45), [10])
    assert.deepEqual(outputsShowing("C8 A8 2F D3 08", 0), [55])
    const panel = clearedOled()
    oledCommands(panel, "A8 2F D3 08 A5")
    assert.deepEqual(
        [55, 56].map(output => panel.picture.pixel(0, 63 - output)),
        [0xffffff, 0],
    )
})

test("SSD1306: the wrong COM pins leave every second row dark", () => {
    const panel = clearedOled()
    oledCommands(panel, "DA 02 A8 1F A5")
    const rows = Array.from({ length: 64 }, (_, y) => (panel.picture.pixel(0, y) ? 1 : 0))
    assert.equal(rows.join(""), "01".repeat(32))
})

test("SSD1306: where each small module's glass lies in RAM", () => {
    for (const [name, setUp, column] of [
        ["128x32", "A8 1F DA 02", 0],
        ["96x16", "A8 0F DA 02", 0],
        ["72x40", "A8 27", 28],
        ["64x48", "A8 2F", 32],
        ["64x32", "A8 1F", 32],
    ]) {
        const panel = clearedOled(`ssd1306-${name}`)
        oledCommands(panel, setUp)
        panel.i2cWrite([0x00, 0x21, column, 127])
        oledData(panel, "02")
        assert.equal(litPixels(panel), "0,1", name)
    }
})

function plot(panel, a, b, pixel = "FF FF") {
    command(panel, "2A", [0, a, 0, a])
    command(panel, "2B", [0, b, 0, b])
    command(panel, "2C", bytes(pixel))
}

test("ST7735: asleep and dark at power-on, with noise in RAM that survives resets", () => {
    const panel = new SimulatedPanel("st7735-128x160-black")
    command(panel, "29")
    assert.equal(panel.picture.count(), 0)
    command(panel, "11")
    const noise = panel.picture
    assert.ok(noise.count() > 20000)
    for (const opcode of ["01", "11", "29"]) command(panel, opcode)
    assert.deepEqual(panel.picture, noise)
})

test("ST7735: each MADCTL puts the first address in the datasheet's corner", () => {
    // Upright is C0, so physical (0, 0) is the bottom right. The pixel is at CASET 3, RASET 1.
    const places = {
        "00": "124,158",
        40: "3,158",
        80: "124,1",
        C0: "3,1",
        20: "126,156",
        60: "1,156",
        A0: "126,3",
        E0: "1,3",
    }
    for (const [madctl, expected] of Object.entries(places)) {
        const panel = awakeTft("st7735-128x160-black")
        command(panel, "36", bytes(madctl))
        plot(panel, 3, 1)
        command(panel, "36", [0])
        assert.equal(litPixels(panel), expected, madctl)
    }
})

test("ST7735: each module's offsets, colour order and inversion", () => {
    const modules = {
        // CASET and RASET offsets under MADCTL 00, 60, C0 and A0; then BGR and inversion.
        "128x160-black": [0, 0, 0, 0, 0, 0, 0, 0, false, false],
        "128x160-red": [0, 0, 0, 0, 0, 0, 0, 0, true, false],
        "128x160-green": [2, 1, 1, 2, 2, 1, 1, 2, true, false],
        "128x160-green-b": [2, 1, 1, 2, 2, 1, 1, 2, false, false],
        "128x128": [2, 1, 1, 2, 2, 3, 3, 2, true, false],
        "128x128-b": [0, 0, 0, 0, 0, 32, 32, 0, true, false],
        "80x160": [24, 0, 0, 24, 24, 0, 0, 24, false, false],
        "80x160-b": [26, 1, 1, 26, 26, 1, 1, 26, true, true],
    }
    for (const [name, row] of Object.entries(modules)) {
        const panel = awakeTft(`st7735-${name}`)
        if (row[9]) command(panel, "21")
        for (const [i, madctl] of [0x00, 0x60, 0xc0, 0xa0].entries()) {
            command(panel, "36", [madctl | (row[8] ? 8 : 0)])
            plot(panel, row[2 * i], row[2 * i + 1], "F8 00")
        }
        const [right, bottom] = [panel.picture.width - 1, panel.picture.height - 1]
        assert.equal(litPixels(panel), `0,0 ${right},0 0,${bottom} ${right},${bottom}`, name)
        assert.equal(panel.picture.count(0xff0000), 4, name)
    }
})

test("ST7735: red then blue in each pixel format", () => {
    for (const [colmod, data] of [
        ["03", "F0 00 0F"],
        ["55", "F8 00 00 1F"],
        ["06", "FC 00 00 00 00 FC"],
    ]) {
        const panel = awakeTft("st7735-128x160-black")
        command(panel, "3A", bytes(colmod))
        command(panel, "2C", bytes(data))
        assert.deepEqual(
            [0, 1, 2].map(x => panel.picture.pixel(x, 0)),
            [0xff0000, 0x0000ff, 0],
            colmod,
        )
    }
})

test("ST7735: a window wraps, CS only pauses, and a cut command keeps its old arguments", () => {
    const panel = awakeTft("st7735-128x160-black")
    command(panel, "2A", bytes("00 04 00 06"))
    command(panel, "2A", bytes("00 05"))
    command(panel, "2B", bytes("00 02 00 03"))
    command(panel, "2C", bytes("FF FF FF FF 00 00 FF"))
    panel.setPin("cs", true)
    panel.setPin("cs", false)
    panel.spiWrite(bytes("FF 00 00 00"))
    assert.equal(litPixels(panel), "6,2 6,3")
})

test("ST7735: SWRESET keeps MADCTL and COLMOD, and the reset pin does not", () => {
    const panel = awakeTft("st7735-128x160-black")
    for (const opcode of ["01", "11", "29"]) command(panel, opcode)
    plot(panel, 0, 0)
    assert.equal(litPixels(panel), "0,0")
    pulseReset(panel)
    for (const opcode of ["11", "29"]) command(panel, opcode)
    plot(panel, 1, 0)
    plot(panel, 0, 0, "FC FC FC")
    assert.equal(litPixels(panel), "0,0 127,159")
})

test("ST7735: a second start-up without SWRESET keeps the picture, and SLPOUT its delay", () => {
    const panel = awakeTft("st7735-128x160-black")
    plot(panel, 3, 1)
    for (const entry of ["11 (120)", "B1 01 2C 2D", "3A 05", "36 C0", "20", "13", "29"])
        assert.equal(litPixels(sequence(panel, entry)), "3,1", entry)
    assert.deepEqual(panel.warnings, [])
    assert.deepEqual(warningCodes(sequence(panel, "11 (100), 29")), ["delay-skipped"])
})
