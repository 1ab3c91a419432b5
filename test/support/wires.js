// Works a simulated panel's wires by hand.

import { SimulatedPanel } from "midpoint-display/simulator"

export const bytes = hex => [...Buffer.from(hex.replaceAll(" ", ""), "hex")]

export const oledCommands = (panel, hex) => panel.i2cWrite([0x00, ...bytes(hex)])

export const oledData = (panel, hex) => panel.i2cWrite([0x40, ...bytes(hex)])

export function pulseReset(panel) {
    panel.setPin("reset", false)
    panel.setPin("reset", true)
}

/** On, upright and blank, in horizontal addressing. */
export function clearedOled(name = "ssd1306-128x64") {
    const panel = new SimulatedPanel(name)
    oledCommands(panel, "8D 14 A1 C8 20 00 AF")
    oledData(panel, "00".repeat(1024))
    return panel
}

/** A TFT command and its data. */
export function command(panel, opcode, data = []) {
    panel.setPin("dc", false)
    panel.spiWrite(bytes(opcode))
    panel.setPin("dc", true)
    panel.spiWrite(data)
}

/** Awake, upright and blank, at 16 bits a pixel. */
export function awakeTft(name) {
    const panel = new SimulatedPanel(name)
    command(panel, "11")
    panel.wait(120)
    command(panel, "3A", [0x05])
    command(panel, "36", [0xc0])
    command(panel, "2C", new Uint8Array(2 * 132 * 162))
    command(panel, "29")
    return panel
}

/** TFT commands as a datasheet lists them: "11 (120), 3A 55" has a wait of 120 ms. */
export function sequence(panel, text) {
    for (const entry of text.split(/,\s+/)) {
        const [, opcode, data, ms = 0] = /^(\w\w)([\w ]*)(?:\((\d+)\))?$/.exec(entry)
        command(panel, opcode, bytes(data))
        panel.wait(Number(ms))
    }
    return panel
}

export const warningCodes = panel => panel.warnings.map(warning => warning.code)

/** "x,y x,y", row by row. */
export function litPixels({ picture }) {
    const lit = [...picture.pixels.keys()].filter(i => picture.pixels[i])
    return lit.map(i => `${i % picture.width},${Math.floor(i / picture.width)}`).join(" ")
}
