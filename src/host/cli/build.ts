import { Command } from "commander"
import { buildTarget } from "../project/build.js"
import { CONFIG_FILE, findTarget, readTargets } from "../project/config.js"
import { prepareProgram } from "../project/prepare.js"

export function buildCommand(): Command {
    return new Command("build")
        .description("compile a target")
        .argument("[name]", `a target of ${CONFIG_FILE} (default: all)`)
        .action(async (name: string | undefined) => {
            const targets = readTargets()
            for (const target of name === undefined ? targets : [findTarget(targets, name)]) {
                await prepareProgram(target.program)
                await buildTarget(target)
            }
        })
}
