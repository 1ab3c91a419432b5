import { mkdirSync, readFileSync, writeFileSync } from "node:fs"
import { dirname, resolve } from "node:path"
import { Script } from "node:vm"
import { messageOf } from "../../simulator/errors.js"
import { Project } from "../../simulator/runners/compile.js"
import { decodeText } from "../../simulator/text-file.js"
import { CommandError } from "../errors.js"
import { configError, isEspruino, type Target } from "./config.js"

export const OUTPUT_FOLDER = ".devicescript/bin"

/** Compiles a target, and prints what came of it. */
export function buildTarget(target: Target): void {
    const result = isEspruino(target) ? checkSyntax(target) : compile(target)
    console.log(`${target.name} (${target.board}): ${result}`)
}

function checkSyntax({ program }: Target): string {
    try {
        new Script(decodeText(readFileSync(program)), { filename: program })
    } catch (error) {
        throw new CommandError(`${(error as Error).stack?.split("\n")[0]}: ${messageOf(error)}`)
    }
    return "syntax checked; Espruino runs it as source"
}

function compile({ name, board, program, key }: Target): string {
    const file = resolve(program)
    const project = new Project(dirname(file))
    const { boards } = project.config
    const ids = Object.keys(boards)
    if (!ids.includes(board))
        throw configError(
            `${key}.board`,
            `"${board}" is no DeviceScript board; use: ${ids.join(", ")}`,
        )
    const imported = project.boardOf(file)
    if (imported && imported !== boards[board]) {
        const id = ids.find(id => boards[id] === imported)
        throw configError(
            `${key}.board`,
            `is "${board}", but ${program} takes its pins from @dsboard/${id}`,
        )
    }
    const { binary } = project.compile(file)
    const output = `${OUTPUT_FOLDER}/${name}.devs`
    mkdirSync(OUTPUT_FOLDER, { recursive: true })
    writeFileSync(output, binary)
    return `${binary.length} bytes in ${output}`
}
