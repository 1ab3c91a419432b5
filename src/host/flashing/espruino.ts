// Writes a program and its modules to an Espruino board's Storage, checks them, and starts it.
//
// npm's espruino tool does not do for this: it reads nothing back, and ends with status 0 even
// when no board has answered.

import { readFileSync } from "node:fs"
import { dirname } from "node:path"
import { CommandError } from "../errors.js"
import type { Target } from "../project/config.js"
import { OUT_OF_MEMORY } from "../simulator/espruino/trace.js"
import { decodeText } from "../text-file.js"
import { ESPRUINO_BAUD, EspruinoConsole } from "./espruino-console.js"
import { gatherModules } from "./espruino-modules.js"
import { dotFiles, erase, store } from "./espruino-storage.js"
import { findPort, type SerialOptions } from "./serial.js"

/** The file that Espruino runs when it starts. */
const BOOT_FILE = ".bootcde"
/** Earlier programs that Espruino would run beside that file, or in its place, by what wrote them. */
const OLD_PROGRAMS = new Map([
    [".varimg", "save()"],
    [".bootrst", "E.setBootCode()"],
])
/** These run at each start too, but users put them there to serve every program, as for Wi-Fi. */
const START_UP_SCRIPT = /^\.boot([0-3]|PowerOn)$/
const MAX_FILE_NAME = 28
/** Long enough for a colour panel's start-up, and its first frame. */
const START_MS = 2000
/** Lets an answer leave before the board restarts its console. */
const SETTLE_MS = 100
/** The address and size of Storage, which are the same on each of Espruino's ESP32 boards. */
const ESP32_STORAGE = "0x320000 0xE0000"

export async function uploadToEspruino(target: Target, options: SerialOptions): Promise<void> {
    const firmware = `Espruino's ${target.board} firmware`
    const port = options.port ?? (await findPort(`plug in a board that has ${firmware}`))
    const baud = options.baud ?? ESPRUINO_BAUD
    const board = await EspruinoConsole.open(port, baud)
    try {
        if (!(await board.answersTo("true"))) {
            throw new CommandError(
                `nothing answered on ${port} at ${baud} baud; check that the board has ${firmware}, or try another --port or --baud${eraseAdvice(target, port)}`,
            )
        }
        await stopProgram(board)
        await eraseOldPrograms(board)
        await upload(board, target)
        await start(board, target)
    } finally {
        board.close()
    }
}

/** On an ESP32, Ctrl-C does not stop a program that loops for ever, and it runs at each start. */
function eraseAdvice(target: Target, port: string): string {
    if (!target.board.startsWith("ESP32")) return ""
    const serialPort = /^[\w./-]+$/.test(port) ? port : "PORT"
    return `. If a saved program loops for ever, erase it, with all else in Storage: python -m esptool --port ${serialPort} erase_region ${ESP32_STORAGE}`
}

/** A reset takes effect a little later. It has come when the variable is gone. */
async function stopProgram(board: EspruinoConsole): Promise<void> {
    if (await board.answersTo("global.resetDue=true")) {
        await board.tell("reset()", SETTLE_MS)
        if (await board.answersTo("global.resetDue?reset():true")) return
    }
    throw new CommandError(`the board on ${board.port} did not come back from reset()`)
}

async function eraseOldPrograms(board: EspruinoConsole): Promise<void> {
    const files = await dotFiles(board)
    for (const name of files.filter(name => START_UP_SCRIPT.test(name)))
        console.error(
            `warning: the board runs ${name} before the program; to remove it, enter require("Storage").erase("${name}") in its console`,
        )
    const old = files.filter(name => OLD_PROGRAMS.has(name))
    for (const name of old) {
        await erase(board, name)
        console.log(`erased the earlier program that ${OLD_PROGRAMS.get(name)} had stored`)
    }
    // The one from E.setBootCode() starts again at every reset().
    if (old.length > 0) await stopProgram(board)
}

async function upload(board: EspruinoConsole, target: Target): Promise<void> {
    const name = await board.evaluate("process.env.BOARD")
    const version = await board.evaluate("process.version")
    console.log(`found Espruino ${version} for ${name} on ${board.port}`)
    if (!name.endsWith(target.board))
        console.error(`warning: the target is for ${target.board}, so check its pins`)

    const builtIn = await board.evaluate('process.env.MODULES||"Storage"')
    const program = decodeText(readFileSync(target.program))
    const modules = await gatherModules(program, dirname(target.program), builtIn.split(","))
    let prelude = ""
    for (const [name, source] of modules) {
        if (name.length <= MAX_FILE_NAME) await store(board, name, source)
        // On the program's first line, so that errors keep their line numbers.
        else prelude += `Modules.addCached(${JSON.stringify(name)},${literal(source)});`
    }
    await store(board, BOOT_FILE, `${prelude}${program}\n`, "the program")
}

function literal(source: string): string {
    return `atob("${Buffer.from(source).toString("base64")}")`
}

async function start(board: EspruinoConsole, target: Target): Promise<void> {
    await board.evaluate(`setTime(${Date.now() / 1000})`)
    await board.evaluate(`setTimeout(load,${SETTLE_MS})`)
    const { lines, answers } = await board.watch(SETTLE_MS + START_MS)
    for (const line of lines) console.log(`| ${line}`)
    if (lines.some(line => line.startsWith("Uncaught ") || OUT_OF_MEMORY.test(line)))
        throw new CommandError("the program is on the board, but it failed as it started")
    if (answers) return console.log("the program has started")
    console.error(
        `warning: the program is on the board, which has not answered since${eraseAdvice(target, board.port)}`,
    )
}
