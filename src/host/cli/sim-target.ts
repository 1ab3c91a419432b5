// Which programs `midpoint sim` runs. sim.ts runs them.

import { existsSync } from "node:fs"
import { resolve } from "node:path"
import { Command } from "commander"
import { CONFIG_FILE, findTarget, namesOf, readTargets, type Target } from "../project/config.js"
import { BOARDS } from "../project/init/boards.js"
import { prepareProgram } from "../project/prepare.js"
import type { TargetBoard } from "../simulator/run/events.js"
import { isFile } from "../text-file.js"
import { interrupted } from "./command.js"
import { type SimOptions, simulate, withSimOptions } from "./sim.js"

/** Without a name, this many targets are shown. */
const SHOWN_BY_DEFAULT = 2

export function simCommand(): Command {
    return withSimOptions(new Command("sim"))
        .description("run a program against a simulated panel")
        .argument(
            "[program]",
            `a DeviceScript (.ts) or Espruino (.js) file, or a target of ${CONFIG_FILE}`,
        )
        .action((program: string | undefined, options: SimOptions) =>
            program !== undefined && isMeantAsFile(program)
                ? simulateFile(program, { ...options, board: boardOfFile(program) })
                : simulateTargets(program, options),
        )
}

/** A program's file runs whatever state the project's targets are in. */
function isMeantAsFile(word: string): boolean {
    if (!existsSync(CONFIG_FILE) || /[\\/]/.test(word)) return true
    if (!/\.[jt]s$/.test(word)) return false
    if (isFile(word)) return true
    return !readTargets().some(({ name }) => name === word)
}

function boardOf({ board: name }: Target): TargetBoard {
    const known = BOARDS.find(({ espruino }) => espruino?.id === name)
    return { name, espruino: known?.espruino }
}

/** The board of the one target that has this program, if there is one. */
function boardOfFile(file: string): TargetBoard | undefined {
    try {
        const own = readTargets().filter(({ program }) => resolve(program) === resolve(file))
        return own.length === 1 ? boardOf(own[0]) : undefined
    } catch {
        return undefined
    }
}

async function simulateFile(file: string, options: SimOptions): Promise<void> {
    await prepareProgram(file).catch(error => {
        // The live view shows the error, and waits for a save.
        if (!options.serve) throw error
    })
    await simulate(file, options)
}

async function simulateTargets(name: string | undefined, options: SimOptions): Promise<void> {
    const targets = readTargets()
    const onlyOne = name !== undefined || options.serve || options.out !== undefined
    for (const target of onlyOne
        ? [findTarget(targets, name)]
        : targets.slice(0, SHOWN_BY_DEFAULT)) {
        console.log(`${target.name}: ${target.program}`)
        await simulateFile(target.program, { ...options, board: boardOf(target) })
        if (interrupted.aborted) return
    }
    if (!onlyOne && targets.length > SHOWN_BY_DEFAULT)
        console.log(`name a target to see it: ${namesOf(targets.slice(SHOWN_BY_DEFAULT))}`)
}
