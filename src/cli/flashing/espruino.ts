// Writes a program and its modules to an Espruino board's Storage, checks them, and starts it.
//
// npm's espruino tool does not do for this: it reads nothing back, and ends with status 0 even
// when no board has answered.

import { readFileSync } from "node:fs"
import { dirname } from "node:path"
import { decodeText } from "../../host/text-file.js"
import { CommandError } from "../errors.js"
import type { Target } from "../project/config.js"
import { ESPRUINO_BAUD, EspruinoConsole } from "./espruino-console.js"
import { gatherModules } from "./espruino-modules.js"
import { findPort, type SerialOptions } from "./serial.js"

/** The file that Espruino runs when it starts. */
const BOOT_FILE = ".bootcde"
const MAX_FILE_NAME = 28
/** Each piece is answered before the next is sent, so the console's small buffer cannot overflow. */
const PIECE_BYTES = 384
/** Long enough for a colour panel's start-up, and its first frame. */
const START_MS = 2000
const STORAGE = 'require("Storage")'

export async function uploadToEspruino(target: Target, options: SerialOptions): Promise<void> {
    const firmware = `Espruino's ${target.board} firmware`
    const port = options.port ?? (await findPort(`plug in a board that has ${firmware}`))
    const baud = options.baud ?? ESPRUINO_BAUD
    const board = await EspruinoConsole.open(port, baud)
    try {
        if (!(await board.answersTo("true"))) {
            throw new CommandError(
                `nothing answered on ${port} at ${baud} baud; check that the board has ${firmware}, or try another --port or --baud`,
            )
        }
        await upload(board, target)
        await start(board)
    } finally {
        board.close()
    }
}

async function upload(board: EspruinoConsole, target: Target): Promise<void> {
    const [name, version, builtIn] = (await board.evaluate(
        '[process.env.BOARD,process.version,process.env.MODULES||"Storage"]',
    )) as string[]
    console.log(`found Espruino ${version} for ${name} on ${board.port}`)
    if (!name.endsWith(target.board))
        console.error(`warning: the target is for ${target.board}, so check its pins`)

    const program = decodeText(readFileSync(target.program))
    const modules = await gatherModules(program, dirname(target.program), builtIn.split(","))
    await stopProgram(board)
    let prelude = ""
    for (const [name, source] of modules) {
        if (name.length <= MAX_FILE_NAME) await store(board, name, source)
        // On the program's first line, so that errors keep their line numbers.
        else
            prelude += `Modules.addCached(${JSON.stringify(name)},${literal(Buffer.from(source))});`
    }
    await store(board, BOOT_FILE, `${prelude}${program}\n`)
}

/** A reset takes effect a little later. It has come when the variable is gone. */
async function stopProgram(board: EspruinoConsole): Promise<void> {
    await board.tell("global.resetDue=1;reset()", 100)
    if (!(await board.answersTo("!global.resetDue")))
        throw new CommandError(`the board on ${board.port} did not come back from reset()`)
}

function literal(bytes: Buffer): string {
    return `atob("${bytes.toString("base64")}")`
}

/** The checksum of Espruino's E.CRC32. Node's zlib has it only from 20.15. */
function crc32(bytes: Buffer): number {
    let crc = -1
    for (const byte of bytes) {
        crc ^= byte
        for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0)
    }
    return ~crc >>> 0
}

async function store(board: EspruinoConsole, name: string, source: string): Promise<void> {
    // Storage has no empty files.
    const bytes = Buffer.from(source || "\n")
    const file = JSON.stringify(name)
    const isStored = async (): Promise<boolean> =>
        (await board.evaluate(`E.CRC32(${STORAGE}.read(${file})||"")>>>0`)) === crc32(bytes)
    const label = name === BOOT_FILE ? "the program" : name
    if (await isStored()) return console.log(`${label}: already on the board`)

    await board.evaluate(`${STORAGE}.erase(${file})`)
    for (let at = 0; at < bytes.length; at += PIECE_BYTES) {
        const piece = literal(bytes.subarray(at, at + PIECE_BYTES))
        await board.evaluate(`${STORAGE}.write(${file},${piece},${at},${bytes.length})`)
    }
    if (!(await isStored())) {
        // Better none than a damaged one, which would run at the next start.
        await board.evaluate(`${STORAGE}.erase(${file})`)
        throw new CommandError(`${label} was damaged on its way to the board; flash again`)
    }
    console.log(`${label}: ${bytes.length} bytes written and verified`)
}

async function start(board: EspruinoConsole): Promise<void> {
    await board.evaluate(`setTime(${Date.now() / 1000})`)
    const { lines, answers } = await board.watch("load()", START_MS)
    for (const line of lines) console.log(`| ${line}`)
    if (lines.some(line => /^Uncaught |Out of Memory|interpreter error: .*\bMEMORY/.test(line)))
        throw new CommandError("the program is on the board, but it failed as it started")
    if (answers) console.log("the program has started")
    else console.error("warning: the program is on the board, which has not answered since")
}
