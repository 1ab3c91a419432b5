#!/usr/bin/env node
import { readFileSync } from "node:fs"
import { Command } from "commander"
import { buildCommand } from "./commands/build.js"
import { runCommand } from "./commands/command.js"
import { flashCommand } from "./commands/flash.js"
import { fontCommand } from "./commands/font.js"
import { iconCommand } from "./commands/icon.js"
import { initCommand } from "./commands/init.js"
import { simCommand } from "./commands/sim-target.js"
import { traceCommand } from "./commands/trace.js"
import { typecheckCommand } from "./commands/typecheck.js"

const { version } = JSON.parse(readFileSync(new URL("../../package.json", import.meta.url), "utf8"))

await runCommand(
    new Command("midpoint")
        .description("The simulator and tools of midpoint-display.")
        .version(version)
        .addCommand(initCommand())
        .addCommand(simCommand())
        .addCommand(typecheckCommand())
        .addCommand(buildCommand())
        .addCommand(flashCommand())
        .addCommand(fontCommand())
        .addCommand(iconCommand())
        .addCommand(traceCommand()),
)
