import { Command } from "commander"
import { CommandError } from "../errors.js"

export function typecheckCommand(): Command {
    return new Command("typecheck")
        .description("check the types of a project's own files")
        .argument("[folders...]", "each has a tsconfig.json", ["src", "test"])
        .action(async (folders: string[]) => {
            // Only now, because loading TypeScript would slow every other command.
            const { checkTypes } = await import("../project/typecheck.js")
            const failed = folders.filter(folder => !checkTypes(folder))
            if (failed.length > 0) throw new CommandError(`wrong types in: ${failed.join(", ")}`)
        })
}
