// `npm start`, `npm run build` and `npm run flash`, for the targets in devs.config.json.

import { Command } from "commander"
import { SimulatorError } from "../simulator/errors.js"
import { interrupted, runCommand } from "./commands/command.js"
import { type SimOptions, simulate, withSimOptions } from "./commands/sim.js"
import { buildTarget } from "./project/build.js"
import { CONFIG_FILE, readTargets, type Target } from "./project/config.js"
import { flashTarget } from "./project/flash.js"

/** Without a name `npm start` shows this many targets, which is one for each controller. */
const SHOWN_BY_DEFAULT = 2

function find(targets: Target[], name: string | undefined): Target {
    const target = targets.find(target => target.name === name)
    if (target) return target
    const problem = name === undefined ? "name a target" : `${CONFIG_FILE} has no target "${name}"`
    throw new SimulatorError(
        `${problem}; use one of: ${targets.map(target => target.name).join(", ")}`,
    )
}

function build(targets: Target[], target: Target): void {
    console.log(
        `${target.name} (${target.board}): ${buildTarget(target, `targets[${targets.indexOf(target)}]`)}`,
    )
}

const start = withSimOptions(new Command("start"))
    .description("simulate a target, or without a name the first two")
    .argument("[name]")
    .action(async (name: string | undefined, options: SimOptions) => {
        const targets = readTargets()
        const onlyOne = name !== undefined || options.serve || options.out !== undefined
        for (const { name: shown, program } of onlyOne
            ? [find(targets, name)]
            : targets.slice(0, SHOWN_BY_DEFAULT)) {
            if (interrupted.aborted) return
            console.log(`${shown}: ${program}`)
            await simulate(program, options)
        }
    })

const buildAll = new Command("build")
    .description("compile a target, or without a name all of them")
    .argument("[name]")
    .action((name: string | undefined) => {
        const targets = readTargets()
        for (const target of name === undefined ? targets : [find(targets, name)])
            build(targets, target)
    })

const flash = new Command("flash")
    .description("put a target on a board")
    .argument("[name]")
    .option("--port <path>", "the serial port (default: search)")
    .action(async (name: string | undefined, { port }: { port?: string }) => {
        const targets = readTargets()
        const target = find(targets, name)
        build(targets, target)
        await flashTarget(target, port)
    })

await runCommand(new Command("npm run").addCommand(start).addCommand(buildAll).addCommand(flash))
