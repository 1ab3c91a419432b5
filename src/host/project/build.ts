import { mkdirSync, readFileSync, writeFileSync } from "node:fs"
import { dirname, resolve } from "node:path"
import { compileFunction, Script } from "node:vm"
import { CommandError, messageOf } from "../errors.js"
import { findModules, LIBRARY } from "../simulator/espruino/sources.js"
import { decodeText } from "../text-file.js"
import { callCompiler } from "../toolchain/compiler.js"
import type { BoardFacts } from "../toolchain/plain-program.js"
import { configError, isEspruino, type Target } from "./config.js"

export const OUTPUT_FOLDER = ".devicescript/bin"

/** Compiles a target, and prints what came of it. */
export async function buildTarget(target: Target): Promise<void> {
    const result = await (isEspruino(target) ? checkSyntax : compile)(target)
    console.log(`${target.name} (${target.board}): ${result}`)
}

/** A DeviceScript target's board, which must be the one that its program is written for. */
export async function checkBoard({ board, program, key }: Target): Promise<BoardFacts> {
    const found = await callCompiler("listBoards", [resolve(program)])
    if ("error" in found) throw new CommandError(found.error)
    const { boards, imported = board } = found
    const facts = boards.get(board)
    if (facts && imported === board) return facts
    throw configError(
        `${key}.board`,
        facts
            ? `is "${board}", but ${program} takes its pins from @dsboard/${imported}`
            : `"${board}" is no DeviceScript board; use: ${[...boards.keys()].join(", ")}`,
    )
}

async function checkSyntax({ program }: Target): Promise<string> {
    // Only now, because loading TypeScript would slow every other command.
    const { findLacks } = await import("./espruino-syntax.js")
    const ownModules = [...findModules(decodeText(readFileSync(program)), dirname(program))]
        .filter(([name]) => name !== LIBRARY)
        .map(([, path]) => path)
    for (const file of [program, ...ownModules]) {
        const source = decodeText(readFileSync(file))
        // First, or Node would advise async for an await.
        const lacks = findLacks(file, source)
        if (lacks.length > 0) throw new CommandError(lacks.join("\n"))
        try {
            // A module is the body of a function.
            if (file === program) new Script(source, { filename: file })
            else compileFunction(source, [], { filename: file })
        } catch (error) {
            throw new CommandError(`${(error as Error).stack?.split("\n")[0]}: ${messageOf(error)}`)
        }
    }
    return "syntax checked; Espruino runs it as source"
}

async function compile(target: Target): Promise<string> {
    await checkBoard(target)
    const built = await callCompiler("buildPlain", [resolve(target.program), target.board])
    if ("error" in built) throw new CommandError(built.error)
    const output = `${OUTPUT_FOLDER}/${target.name}.devs`
    mkdirSync(OUTPUT_FOLDER, { recursive: true })
    writeFileSync(output, built.program)
    return `${built.size}, in ${output}`
}
