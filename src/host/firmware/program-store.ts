// The part of flash in which DeviceScript's firmware keeps a program and its settings.
//
//     | header, entries ->     <- small values | spare, for compacting | program ...
//
// Each entry is a key, with the place and size of its value.

import { SimulatorError } from "../errors.js"
import { ERASED, SECTOR } from "./flash-image.js"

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
    const room = store.length - program - PROGRAM_HEADER
    if (bytecode.length > room)
        throw new SimulatorError(
            `the program has ${bytecode.length} bytes, and the board has room for ${room}`,
        )
    addEntry("*prog", program, PROGRAM_HEADER + bytecode.length)
    store.fill(0, program, program + PROGRAM_HEADER).set(bytecode, program + PROGRAM_HEADER)
    writeWords(program, [PROGRAM_MAGIC[0], bytecode.length, PROGRAM_MAGIC[1], fnv1a(bytecode)])

    let values = indexSectors * SECTOR
    for (const [name, value] of Object.entries(settings)) {
        // Those two are for a Wi-Fi service, and a program must not be able to read them.
        if (!value || name === "WIFI_SSID" || name === "WIFI_PWD") continue
        values -= Math.ceil(value.length / 8) * 8
        // An erased entry ends the list.
        if (values < entriesEnd + 2 * ENTRY)
            throw new SimulatorError(`the board has no room left for the setting ${name}`)
        store.set(value, values)
        addEntry(`:${name}`, values, value.length)
    }
    // The firmware erases the rest as it comes to use it.
    return store.subarray(0, program + PROGRAM_HEADER + bytecode.length)
}

function fnv1a(bytes: Uint8Array): number {
    return bytes.reduce((hash, byte) => Math.imul(hash ^ byte, 0x01000193) >>> 0, 0x811c9dc5)
}
