import { readFileSync } from "node:fs"
import { BasePeripheral } from "rp2040js"
import { SimulatorError } from "../../errors.js"
import { FLASH } from "../../firmware/datasheet.js"
import { flashIn } from "../../firmware/uf2.js"
import { LIBRARY, readSources } from "../../simulator/espruino/sources.js"
import { locate, OUT_OF_MEMORY } from "../../simulator/espruino/trace.js"
import type { Action, ProgramEvent, RunRequest } from "../../simulator/run/events.js"
import type { Pico } from "../chip/pico.js"
import { onlyPico } from "../only-pico.js"
import { wireSHT30 } from "../sht30.js"
import { WiredPico } from "../wired-pico.js"
import { openConsole } from "./console.js"
import { BUSY_GPIO, followIdling } from "./idling.js"
import { STORAGE_OFFSET, storageWith } from "./storage.js"

/** shims/emulated.ts as one file. */
const SHIM = new URL("../../simulator/espruino/emulated.js", import.meta.url)
/** An address at which an RP2040 has nothing. The shim writes its reports there. */
const REPORT_PORT = 0x4007_0000
const [STOP_CLOCK, START_CLOCK] = [0, 4]
/** What a call of the shim takes outside the stopped clock, measured against a run without it. */
const SHIM_CYCLES = 39_000
const ON_INIT = "Running onInit()..."

/** Runs the files that `flash` would put in a Pico's Storage, beside one that reports on the drivers. */
export async function* emulateEspruino(
    request: RunRequest,
    signal?: AbortSignal,
): AsyncGenerator<ProgramEvent> {
    const { file, board: target } = request
    if (target && !/RP2040/i.test(target.name)) throw new SimulatorError(onlyPico(target.name))
    const board = new WiredPico(readFirmware(request.firmware), request)
    const { program, modules, files } = readSources(file)
    yield { type: "sources", files, time: 0 }

    const shim = `(function (PORT, BUSY_PIN, USES_LIBRARY, FREE) {${readFileSync(SHIM, "utf8")}})(
        ${REPORT_PORT}, ${BUSY_GPIO}, ${modules.has(LIBRARY)}, process.memory().free)`
    const storage = storageWith(new Map([...modules, [".boot0", shim], [".bootcde", program]]))
    if (STORAGE_OFFSET + storage.length > FLASH.bytes)
        throw new SimulatorError("the program and its modules do not fit a Pico's Storage")

    wireSHT30(board)
    const { pico } = board
    takeReports(pico, (action: Action & { stack?: string }) => {
        if (!board.hasStarted) board.start()
        if (action.type === "failure")
            action.message = locate(file, program, action.stack) + action.message
        board.emit(action)
    })
    openConsole(pico.mcu, {
        // As with `flash`, the files come once the console is there to hear what they print.
        command() {
            pico.mcu.flash.set(storage, STORAGE_OFFSET)
            return "load()"
        },
        onLine(line) {
            if (OUT_OF_MEMORY.test(line))
                board.emit({
                    type: "failure",
                    message: `${locate(file, program)}the program ran out of memory`,
                })
            else if (board.hasStarted && line && line !== ON_INIT)
                board.emit({ type: "output", text: line })
        },
    })
    yield* board.run({ name: "Espruino's firmware", onSleep: followIdling(board) }, signal)
}

function readFirmware(path: string | undefined): Buffer {
    if (path === undefined) {
        throw new SimulatorError(
            "--emulate needs Espruino's firmware for the Raspberry Pi Pico: give its .uf2 or .bin with --firmware",
        )
    }
    const file = readFileSync(path)
    const flash = /\.bin$/i.test(path) ? file : flashIn(file)
    if (flash && flash.length <= STORAGE_OFFSET && flash.includes("Espruino")) return flash
    throw new SimulatorError(`${path} is not Espruino's firmware for an RP2040, or is cut short`)
}

/** A report is JSON, written to the port. Meanwhile the clock stands still, so it costs the program no time. */
function takeReports(pico: Pico, onReport: (action: Action) => void): void {
    const port = new BasePeripheral(pico.mcu, "reports")
    const bytes: number[] = []
    port.writeUint32 = (offset, value) => {
        if (offset === STOP_CLOCK) pico.freeCycles = Number.POSITIVE_INFINITY
        else if (offset === START_CLOCK) pico.freeCycles = SHIM_CYCLES
        else if (value & 0xff) bytes.push(value & 0xff)
        else onReport(JSON.parse(String(Buffer.from(bytes.splice(0)))))
    }
    pico.mcu.peripherals[REPORT_PORT >>> 12] = port
}
