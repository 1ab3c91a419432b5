// The part of flash in which DeviceScript's firmware keeps a program and its settings.
//
//     | header, entries ->     <- small values | spare, for compacting | program ...
//
// Each entry is a key, with the place and size of its value.

import { SimulatorError } from "../errors.js"
import { programRoom } from "../toolchain/limits.js"
import { isWifiSetting } from "./env-files.js"
import { ERASED, SECTOR } from "./flash-image.js"
import type { Network } from "./wifi.js"

const STORE_MAGIC = [0x52545346, 0x6becea0a]
const PROGRAM_MAGIC = [0x8d8abd53, 0xb27c4b2b]
const PROGRAM_HEADER = 128
const STORE_HEADER = 24
const KEY = 16
const ENTRY = KEY + 8
/** The firmware gives the entries and small values this part of the store. */
const INDEX_SHARE = 1 / 16

/** Values by name, from a project's .env.defaults and .env.local. */
export type ProgramSettings = Record<string, Uint8Array | undefined>

export function programStore(
    sectors: number,
    bytecode: Uint8Array,
    settings: ProgramSettings = {},
    network?: Network,
): Buffer {
    const store = Buffer.alloc(sectors * SECTOR, ERASED)
    const writeWords = (at: number, words: number[]): void => {
        for (const [i, word] of words.entries()) store.writeUInt32LE(word, at + 4 * i)
    }
    let entriesEnd = STORE_HEADER
    const addEntry = (key: string, at: number, size: number): void => {
        store.fill(0, entriesEnd, entriesEnd + KEY).write(key, entriesEnd, KEY - 1)
        writeWords(entriesEnd + KEY, [at, size])
        entriesEnd += ENTRY
    }
    const indexSectors = Math.max(1, Math.floor(sectors * INDEX_SHARE))
    const generation = 1
    writeWords(0, [...STORE_MAGIC, generation, SECTOR, sectors | (indexSectors << 16), 0])

    const program = 2 * indexSectors * SECTOR
    const room = programRoom(sectors)
    if (bytecode.length > room)
        throw new SimulatorError(
            `the program has ${bytecode.length} bytes, and the board has room for ${room}`,
        )
    addEntry("*prog", program, PROGRAM_HEADER + bytecode.length)
    store.fill(0, program, program + PROGRAM_HEADER).set(bytecode, program + PROGRAM_HEADER)
    writeWords(program, [PROGRAM_MAGIC[0], bytecode.length, PROGRAM_MAGIC[1], fnv1a(bytecode)])

    let values = indexSectors * SECTOR
    for (const [key, value] of keyedValues(settings, network)) {
        values -= Math.ceil(value.length / 8) * 8
        // An erased entry ends the list.
        if (values < entriesEnd + 2 * ENTRY)
            throw new SimulatorError(
                `the board has no room left for the setting ${key.replace(":", "")}`,
            )
        store.set(value, values)
        addEntry(key, values, value.length)
    }
    // The firmware erases the rest as it comes to use it.
    return store.subarray(0, program + PROGRAM_HEADER + bytecode.length)
}

/** A program can read only the keys that begin with a colon, so it cannot read the network's. */
function keyedValues(settings: ProgramSettings, network?: Network): [string, Uint8Array][] {
    const entries: [string, Uint8Array][] = []
    for (const [name, value] of Object.entries(settings))
        if (value && !isWifiSetting(name)) entries.push([`:${name}`, value])
    // The firmware's network/wifi.c reads these as plain text, where a program's settings are JSON.
    if (network) entries.push(["wifi_ssid", Buffer.from(network.ssid)])
    if (network?.password) entries.push(["wifi_psk", Buffer.from(network.password)])
    return entries
}

function fnv1a(bytes: Uint8Array): number {
    return bytes.reduce((hash, byte) => Math.imul(hash ^ byte, 0x01000193) >>> 0, 0x811c9dc5)
}
