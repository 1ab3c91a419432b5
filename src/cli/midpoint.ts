#!/usr/bin/env node
import { readFileSync } from "node:fs"
import { Command } from "commander"
import { runCommand } from "./commands/command.js"
import { simCommand } from "./commands/sim.js"
import { traceCommand } from "./commands/trace.js"

const { version } = JSON.parse(readFileSync(new URL("../../package.json", import.meta.url), "utf8"))

await runCommand(
    new Command("midpoint")
        .description("The simulator and tools of midpoint-display.")
        .version(version)
        .addCommand(simCommand())
        .addCommand(traceCommand()),
)
