// Runs source on the emulated Pico, with a model of the panel on its wires.

import { tmpdir } from "node:os"
import { join } from "node:path"
import { Project } from "../../dist/host/toolchain/compile.js"
import { SPI_PINS } from "./board.js"
import { runDeviceScript } from "./devicescript.js"
import { runEspruino } from "./espruino.js"

const { dc: DC, cs: CS } = SPI_PINS

/** `start()` and `stop()` work the stopwatch. */
const DEVICESCRIPT = `
import * as ds from "@devicescript/core"
import { configureHardware } from "@devicescript/servers"
import { pins } from "@dsboard/pico"
import { GC9A01, i2cBus, SH1106, SSD1306, ST7735, ST7789, spiBus } from "midpoint-display"
configureHardware({ i2c: { pinSDA: pins.GP4, pinSCL: pins.GP5, kHz: 400 } })
function spi(hz?: number) {
    return spiBus({ sck: pins.GP18, mosi: pins.GP19, dc: pins.GP${DC}, cs: pins.GP${CS}, hz })
}
const setWatch = (pins.GP15 as any).setMode`

const ESPRUINO = `
var m = require("midpoint-display");
I2C1.setup({ sda: D4, scl: D5, bitrate: 400000 });
SPI1.setup({ sck: D18, mosi: D19 });
function i2cBus() { return m.i2cBus({ i2c: I2C1 }) }
function spi() { return m.spiBus({ spi: SPI1, dc: D${DC}, cs: D${CS} }) }`

export function compileForPico(source) {
    const text = `${DEVICESCRIPT}\n${source}\nconsole.log("DONE")`
        .replace(/^ *start\(\)/gm, "setWatch(ds.GPIOMode.OutputHigh)")
        .replace(/^ *stop\(\)/gm, "setWatch(ds.GPIOMode.OutputLow)")
    const file = join(tmpdir(), "on-board.ts")
    return new Project(tmpdir()).compile(file, (path, found) =>
        path.endsWith("/on-board.ts") ? text : found,
    )
}

/** Gives the board after the run. The options are those of `runDeviceScript`. */
export function onDeviceScript(source, options) {
    return runDeviceScript(compileForPico(source).binary, { seconds: 60, ...options })
}

/** Fills the Pico until it has as much free as a board with so many variables would. */
const ballast = variables => `
var ballast = [], keep = ${variables} - process.memory().usage, spare;
while ((spare = process.memory().free - keep) > 0)
    ballast.push(new Uint8Array(14 * Math.max(1, Math.min(spare - 4, 4000))));`

/** Likewise; the source prints DONE itself. A `bare` one gets no prelude. */
export function onEspruino(source, { variables, bare, ...options } = {}) {
    const text = `${variables ? ballast(variables) : ""}${bare ? "" : ESPRUINO}\n${source}`
    return runEspruino(text, { seconds: 20, ...options })
}

/** The board, if its program reached its end. */
export function finished(board) {
    if (!board.isDone) throw new Error(`the program stopped:\n${board.log.slice(-20).join("\n")}`)
    return board
}
