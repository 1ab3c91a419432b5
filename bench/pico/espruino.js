// Runs a program on Espruino's unchanged Pico firmware, with it and this library in Storage.

import { readFileSync } from "node:fs"
import { ESPRUINO_MODULE } from "../../dist/simulator/espruino/run.js"
import { Board, inPicoDir, USBCDC } from "./board.js"

const VBUS = 24
const STORAGE = 0x1c0000
const HEADER = 32

/** A file as Storage keeps it: its size, its name, and its bytes padded to a word. */
function storageFile(name, bytes) {
    const file = Buffer.alloc(HEADER + ((bytes.length + 3) & ~3), 0xff).fill(0, 0, HEADER)
    file.writeUInt32LE(bytes.length)
    file.write(name, 4)
    file.set(bytes, HEADER)
    return file
}

/** Gives the board after the run. `options.module` is another build of this library. */
export function runEspruino(program, options = {}) {
    const board = new Board("dist/espruino.sym", options)
    const { mcu, clock } = board
    const files = [
        storageFile("midpoint-display", readFileSync(options.module ?? ESPRUINO_MODULE)),
        storageFile("program", Buffer.from(program)),
    ]
    mcu.flash.set(readFileSync(inPicoDir("dist/espruino_rp2040.bin")))
    mcu.flash.set(Buffer.concat(files), STORAGE)
    mcu.gpio[VBUS].setInputValue(true)

    // The program starts only once the console is there to hear it.
    const usb = new USBCDC(mcu.usbCtrl)
    const start = clock.createAlarm(() => {
        for (const byte of Buffer.from('\x10load("program")\n')) usb.sendSerialByte(byte)
    })
    usb.onDeviceConnected = () => start.schedule(100e6)
    let line = ""
    usb.onSerialData = bytes => {
        const parts = (line + Buffer.from(bytes).toString("latin1")).split(/\r?\n/)
        line = parts.pop()
        for (const part of parts) board.print(part)
    }

    return board.run()
}
