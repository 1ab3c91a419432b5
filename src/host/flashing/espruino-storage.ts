// Writes a file to an Espruino board's Storage. Flash cannot be written twice, so each piece is
// first gathered in the board's RAM, line by line, and each line is checked there.

import { CommandError } from "../errors.js"
import type { EspruinoConsole } from "./espruino-console.js"

/** In base64 these are 80 characters, which leaves the whole line under 128. */
const LINE_BYTES = 60
const PIECE_BYTES = 8 * LINE_BYTES
/** A file of this size takes several seconds, which would look like a hang. */
const SLOW_BYTES = 10_000

const STORAGE = 'require("Storage")'
/** Variables on the board, for the file's name and the piece's lines. Each character costs time. */
const [NAME, LINES] = ["_n", "_l"]
const ERASE = `${STORAGE}.erase(${NAME})`

export async function store(
    board: EspruinoConsole,
    name: string,
    source: string,
    label = name,
): Promise<void> {
    // Storage has no empty files.
    const bytes = Buffer.from(source || "\n")
    await assign(board, NAME, name)
    const isStored = async (): Promise<boolean> =>
        (await board.evaluate(`E.CRC32(${STORAGE}.read(${NAME})||"")>>>0`)) === crc32(bytes)
    if (await isStored()) return console.log(`${label}: already on the board`)

    if (bytes.length > SLOW_BYTES) console.log(`${label}: writing, which can take a minute`)
    await board.evaluate(ERASE)
    await board.evaluate(`(${LINES}=[]).length`, "0")
    for (let at = 0; at < bytes.length; at += PIECE_BYTES) {
        const piece = bytes.subarray(at, at + PIECE_BYTES)
        for (let line = 0; line * LINE_BYTES < piece.length; line++) {
            const part = piece.subarray(line * LINE_BYTES, (line + 1) * LINE_BYTES)
            await assign(board, `${LINES}[${line}]`, part.toString("base64"))
        }
        const write = `${STORAGE}.write(${NAME},atob(${LINES}.join("")),${at},${bytes.length})`
        // Asked a second time, it finds no lines and writes nothing.
        await board.evaluate(`${LINES}.length&&(${write},${LINES}=[]).length`, "0")
    }
    if (!(await isStored())) {
        // Better none than a damaged one, which would run at the next start.
        await board.evaluate(ERASE)
        throw new CommandError(`${label} was damaged in the board's Storage; flash again`)
    }
    console.log(`${label}: ${bytes.length} bytes written and verified`)
}

/** The files in Storage whose names begin with a dot. Espruino runs some of them as it starts. */
export async function dotFiles(board: EspruinoConsole): Promise<string[]> {
    return (await board.evaluate(`${STORAGE}.list(/^\\./).join()`)).split(",")
}

export async function erase(board: EspruinoConsole, name: string): Promise<void> {
    await assign(board, NAME, name)
    await board.evaluate(ERASE)
}

/** Sends a text until the board has it whole. */
async function assign(board: EspruinoConsole, variable: string, text: string): Promise<void> {
    const assignment = `${variable}=${JSON.stringify(text)}`
    await board.evaluate(`E.CRC32(${assignment})>>>0`, crc32(Buffer.from(text)))
}

/** The checksum of Espruino's E.CRC32, as it prints it. Node's zlib has it only from 20.15. */
function crc32(bytes: Buffer): string {
    let crc = -1
    for (const byte of bytes) {
        crc ^= byte
        for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0)
    }
    return String(~crc >>> 0)
}
