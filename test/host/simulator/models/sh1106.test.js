// The SH1106 model, driven by bytes written from its datasheet.

import assert from "node:assert/strict"
import { test } from "node:test"
import { SSD1306 } from "midpoint-display"
import { SimulatedPanel } from "midpoint-display/simulator"
import { litPixels, oledCommands, oledData, warningCodes } from "../../../support/wires.js"

const START_UP = "AE D5 80 A8 3F D3 00 40 AD 8B A1 C8 DA 12 81 FF D9 1F DB 40 33 A6 A4 AF"

function cleared(module = "sh1106-128x64") {
    const panel = new SimulatedPanel(module)
    oledCommands(panel, START_UP)
    for (let page = 0; page < 8; page++) {
        oledCommands(panel, `B${page} 00 10`)
        oledData(panel, "00".repeat(132))
    }
    assert.deepEqual(panel.warnings, [])
    return panel
}

function drawn(commands, data, panel = cleared()) {
    oledCommands(panel, commands)
    oledData(panel, data)
    return litPixels(panel)
}

test("the glass is columns 2 to 129, either way up, and the page never advances", () => {
    assert.equal(drawn("B0 00 10", "FF FF 01 02"), "0,0 1,1")
    assert.equal(drawn("B7 01 18", "80 FF FF"), "127,63")
    assert.equal(drawn("A0 C0 B0 02 10", "01"), "127,63")
    assert.equal(drawn("CF B1 02 10", "01"), "0,8", "the scan command ignores three bits")
    assert.equal(drawn("B2 03 18", "00 00 00 01"), "0,16")
    assert.equal(drawn("20 00 B0 02 10", "01 02"), "0,0 1,1", "there is no other addressing")
    assert.equal(drawn("B0 00 10", "01", cleared({ panel: "sh1106", offsetX: 0 })), "0,0")
})

test("a nibble changes half of the running column, and EE returns to where E0 came", () => {
    const panel = cleared()
    drawn("B0 0F 10 E0", "00 00", panel)
    assert.equal(drawn("04", "01", panel), "18,0")
    assert.equal(drawn("EE", "01", panel), "13,0 18,0")
})

test("it drives as few as one row, and cannot swap sides", () => {
    const panel = cleared()
    assert.equal(drawn("DA 32 B0 02 10", "01", panel), "0,0")
    oledCommands(panel, "A8 00 A5")
    assert.equal(panel.picture.count(), 128)
})

test("the pump runs from reset, until AD 8A", () => {
    const panel = new SimulatedPanel("sh1106")
    oledCommands(panel, "A5 AF")
    assert.equal(panel.picture.count(), 8192)
    oledCommands(panel, "AD 8A AF")
    assert.equal(panel.picture.count(), 0)
    assert.match(panel.warnings[0].message, /charge pump off.*AD 8B/)
})

test("its own warnings: a column beyond RAM, a stray opcode, and SPI above 4 MHz", () => {
    const panel = cleared()
    panel.spiWrite([0xe3], 4e6)
    assert.equal(drawn("04 18", "FF", panel), "")
    oledCommands(panel, "FF")
    panel.spiWrite([0xe3], 8e6)
    assert.deepEqual(
        panel.warnings.map(({ message }) => message.split(";")[0]),
        [
            "data went to column 132, but RAM has 0..131",
            "FF is not an SH1106 command",
            "the SPI clock is 8 MHz, above the SH1106's 4 MHz",
        ],
    )
})

test("an SSD1306's frames land in one strip above noise, with one warning that has the cure", () => {
    const panel = new SimulatedPanel("sh1106")
    oledCommands(panel, "AE D5 80 A8 3F D3 00 40 8D 14 20 00 A1 C8 DA 12 AD 30 A4 A6 2E AF")
    for (const window of ["22 00 FF 21 00 7F", "21 24 3B 22 02 05", "21 00 7F 22 00 07"]) {
        oledCommands(panel, window)
        oledData(panel, "FF".repeat(1024))
    }
    const rows = panel.picture.toText().trim().split("\n")
    // The argument 7F ran as a start line, which moves everything down by one.
    assert.deepEqual(rows.slice(1, 9), Array(8).fill("#".repeat(128)))
    for (const row of rows.slice(9)) assert.ok(Math.abs(row.replaceAll(".", "").length - 64) < 25)
    assert.deepEqual(warningCodes(panel), ["wrong-controller"])
    assert.match(panel.warnings[0].message, /use new SH1106\(\.\.\.\)/)
})

test("an SSD1306's pages are two columns to the left, beside a stripe of noise", () => {
    const panel = new SimulatedPanel("sh1106")
    oledCommands(panel, "8D 14 A1 C8 AF")
    for (let page = 0; page < 8; page++) {
        oledCommands(panel, `B${page} 00 10`)
        oledData(panel, "00".repeat(128))
    }
    const columns = new Set(litPixels(panel).match(/\d+(?=,)/g))
    assert.deepEqual([...columns].sort(), ["126", "127"])
    assert.deepEqual(warningCodes(panel), ["wrong-controller"])
})

test("this library's SSD1306 driver gets that one warning, however much it draws", async () => {
    const panel = new SimulatedPanel("sh1106")
    const display = new SSD1306(panel.bus())
    await display.init()
    for (let x = 0; x < 128; x += 5) {
        display.drawCircle(x, 32, 6)
        await display.show()
    }
    assert.deepEqual(warningCodes(panel), ["wrong-controller"])
})
