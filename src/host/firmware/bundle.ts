// Joins DeviceScript's firmware and a program in the one file that a board is flashed with.

import { dirname, resolve } from "node:path"
import { SimulatorError } from "../errors.js"
import { callCompiler, inCompilerThread } from "../toolchain/compiler.js"
import type * as Layouts from "./board-layout.js"
import { findLostSettings, readEnvLines } from "./env-files.js"
import { type FirmwareSource, loadFirmware } from "./firmware-file.js"
import { checkVersion } from "./firmware-version.js"
import { type ProgramSettings, programStore } from "./program-store.js"
import { type PatchOutcome, patchTimer } from "./timer-patch.js"
import { writeUF2 } from "./uf2.js"
import { type Network, readWifi, type Wifi } from "./wifi.js"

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
    /** The Wi-Fi network that the board will join. */
    network?: Network
    /** About the project's .env files. */
    warnings: string[]
}

const callLayouts = inCompilerThread<typeof Layouts>(new URL("./board-layout.js", import.meta.url))

/** It prints nothing. The only file that it may write is the download, in .devicescript/cache. */
export async function bundle(options: BundleOptions): Promise<Bundle> {
    const { board, program, stockFirmware } = options
    const folder = resolve(typeof program === "string" ? dirname(program) : ".")
    const layout = orThrow(await callLayouts("layoutOf", [board, folder]))
    const { bytecode, settings, network, warnings } = await build(program, board, layout.chip)
    const store = programStore(layout.store.sectors, bytecode, settings, network)

    const firmware = await loadFirmware(layout, options)
    checkVersion(firmware, bytecode)
    const { image } = firmware
    image.write(layout.store.address, store)

    const { address, isRP2040 } = layout
    const facts = { address, network, warnings }
    if (!isRP2040) return { ...facts, bytes: image.readFrom(address) }
    if (stockFirmware) return { ...facts, bytes: writeUF2(image) }
    const { bytes, outcome } = patchTimer(writeUF2(image))
    return { ...facts, bytes, timer: outcome }
}

async function build(
    program: string | Uint8Array,
    board: string,
    chip: string,
): Promise<{ bytecode: Uint8Array; settings?: ProgramSettings } & Wifi> {
    if (typeof program !== "string") return { bytecode: program, warnings: [] }
    const built = orThrow(await callCompiler("buildPlain", [resolve(program), board]))
    const lines = readEnvLines(built.root)
    const { network, warnings } = readWifi(lines, chip, built.usesNetwork)
    warnings.push(...findLostSettings(lines))
    return { bytecode: built.program, settings: built.settings, network, warnings }
}

function orThrow<Result extends object>(result: Result | { error: string }): Result {
    if ("error" in result) throw new SimulatorError(result.error)
    return result
}
