// Runs a program on Espruino's unchanged Pico firmware, with it and this library in Storage.

import { readFileSync } from "node:fs"
import { openConsole } from "../../dist/host/emulator/espruino/console.js"
import { STORAGE_OFFSET, storageWith } from "../../dist/host/emulator/espruino/storage.js"
import { ESPRUINO_MODULE } from "../../dist/host/simulator/espruino/sources.js"
import { inPicoDir, TimedPico } from "./board.js"

/**
 * Gives the board after the run. Beside the board's options, `module` is the path of another build
 * of this library, and `modules` has the source of further modules by name.
 */
export function runEspruino(program, options = {}) {
    const files = new Map([
        ["midpoint-display", readFileSync(options.module ?? ESPRUINO_MODULE, "utf8")],
        ...Object.entries(options.modules ?? {}),
        ["program", program],
    ])
    const firmware = readFileSync(inPicoDir("dist/espruino_rp2040.bin"))
    const board = new TimedPico(firmware, "dist/espruino.sym", options)
    board.mcu.flash.set(storageWith(files), STORAGE_OFFSET)
    openConsole(board.mcu, { command: () => 'load("program")', onLine: line => board.print(line) })
    return board.runToEnd()
}
