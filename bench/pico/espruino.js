// Runs a program on Espruino's unchanged Pico firmware, with it and this library in Storage.

import { readFileSync } from "node:fs"
import { ESPRUINO_MODULE } from "../../dist/simulator/runners/espruino.js"
import { Board, inPicoDir, USBCDC } from "./board.js"

const VBUS = 24
const PIECE = 1024

function storageWrites(name, bytes) {
    return Array.from({ length: Math.ceil(bytes.length / PIECE) }, (_, i) => {
        const piece = bytes.subarray(i * PIECE, (i + 1) * PIECE).toString("base64")
        return `\x10require("Storage").write("${name}",atob("${piece}"),${i * PIECE}${i ? "" : `,${bytes.length}`});\n`
    })
}

/** Gives the board after the run. */
export function runEspruino(program, options = {}) {
    const board = new Board("dist/espruino.sym", options)
    const { mcu, clock } = board
    mcu.flash.set(readFileSync(inPicoDir("dist/espruino_rp2040.bin")))
    mcu.gpio[VBUS].setInputValue(true)

    const lines = [
        ...storageWrites("midpoint-display", readFileSync(options.module ?? ESPRUINO_MODULE)),
        ...storageWrites(".bootcde", Buffer.from(program)),
        "\x10load()\n",
    ]
    const usb = new USBCDC(mcu.usbCtrl)
    let typing = []
    const type = clock.createAlarm(() => {
        if (!typing.length) typing = [...Buffer.from(lines.shift())]
        for (let n = 0; n < 64 && typing.length && !usb.txFIFO.full; n++)
            usb.sendSerialByte(typing.shift())
        if (typing.length || lines.length) type.schedule(typing.length ? 1e6 : 100e6)
    })
    usb.onDeviceConnected = () => type.schedule(300e6)
    let line = ""
    usb.onSerialData = bytes => {
        const parts = (line + Buffer.from(bytes).toString("latin1")).split(/\r?\n/)
        line = parts.pop()
        for (const part of parts) board.print(part)
    }

    // rp2040js cannot program flash, so these two calls are served here, in no time.
    const { core } = mcu
    const leave = () => {
        core.PC = core.LR & ~1
    }
    board.onCall("flash_range_erase", () => {
        const [at, length] = core.registers
        mcu.flash.fill(0xff, at, at + length)
        leave()
    })
    board.onCall("flash_range_program", () => {
        const [at, from, length] = core.registers
        for (let i = 0; i < length; i++) mcu.flash[at + i] &= mcu.readUint8(from + i)
        leave()
    })
    return board.run()
}
