#!/usr/bin/env node
import { readFileSync } from "node:fs"
import { Command } from "commander"
import { buildCommand } from "./build.js"
import { runCommand } from "./command.js"
import { flashCommand } from "./flash.js"
import { fontCommand } from "./font.js"
import { gaugeCommand } from "./gauge.js"
import { iconCommand } from "./icon.js"
import { initCommand } from "./init.js"
import { simCommand } from "./sim-target.js"
import { traceCommand } from "./trace.js"
import { typecheckCommand } from "./typecheck.js"

const { version } = JSON.parse(
    readFileSync(new URL("../../../package.json", import.meta.url), "utf8"),
)

await runCommand(
    new Command("midpoint")
        .description("The simulator and tools of midpoint-display.")
        .version(version)
        .addCommand(initCommand())
        .addCommand(simCommand())
        .addCommand(typecheckCommand())
        .addCommand(buildCommand())
        .addCommand(flashCommand())
        .addCommand(gaugeCommand())
        .addCommand(fontCommand())
        .addCommand(iconCommand())
        .addCommand(traceCommand()),
)
