// Joins DeviceScript's firmware and a program in the one file that a board is flashed with.

import { dirname, resolve } from "node:path"
import { SimulatorError } from "../errors.js"
import { callCompiler, inCompilerThread } from "../toolchain/compiler.js"
import type * as Layouts from "./board-layout.js"
import { checkVersion, type FirmwareSource, loadFirmware } from "./firmware-file.js"
import { type ProgramSettings, programStore } from "./program-store.js"
import { type PatchOutcome, patchTimer } from "./timer-patch.js"
import { writeUF2 } from "./uf2.js"

export interface BundleOptions extends FirmwareSource {
    /** DeviceScript's name for the board, such as "pico". */
    board: string
    /** A .ts file's path, or bytecode. */
    program: string | Uint8Array
    /** Leaves a Pico's timer unpatched. */
    stockFirmware?: boolean
}

export interface Bundle {
    /** A UF2 file for an RP2040. For an ESP32, the flash from `address` on. */
    bytes: Buffer
    address: number
    /** Undefined on an ESP32, and with `stockFirmware`. */
    timer?: PatchOutcome
}

const callLayouts = inCompilerThread<typeof Layouts>(new URL("./board-layout.js", import.meta.url))

/** It prints nothing. The only file that it may write is the download, in .devicescript/cache. */
export async function bundle(options: BundleOptions): Promise<Bundle> {
    const { board, program, stockFirmware } = options
    const folder = resolve(typeof program === "string" ? dirname(program) : ".")
    const layout = orThrow(await callLayouts("layoutOf", [board, folder]))
    const built: { program: Uint8Array; settings?: ProgramSettings } =
        typeof program === "string"
            ? orThrow(await callCompiler("buildPlain", [resolve(program)]))
            : { program }
    const store = programStore(layout.store.sectors, built.program, built.settings)

    const firmware = await loadFirmware(layout, options)
    checkVersion(firmware, built.program)
    const { image } = firmware
    image.write(layout.store.address, store)

    const { address, isRP2040 } = layout
    if (!isRP2040) return { bytes: image.readFrom(address), address }
    if (stockFirmware) return { bytes: writeUF2(image), address }
    const { bytes, outcome } = patchTimer(writeUF2(image))
    return { bytes, address, timer: outcome }
}

function orThrow<Result extends object>(result: Result | { error: string }): Result {
    if ("error" in result) throw new SimulatorError(result.error)
    return result
}
