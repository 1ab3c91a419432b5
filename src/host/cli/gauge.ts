import { Command } from "commander"

export function gaugeCommand(): Command {
    return new Command("gauge")
        .description("make a face for PrebuiltGauge")
        .argument("<file>", "its description, such as src/speed.gauge.json")
        .option(
            "--out <file>",
            "a .ts for DeviceScript and Node, or a .js for Espruino (default: NAME.ts beside it)",
        )
        .option("--name <name>", "what the file exports (default: the file's own name)")
        .action(async (file, options) => {
            // Only now, because the font library would slow every other command.
            const { makeGauge } = await import("../gauges/make.js")
            await makeGauge(file, options)
        })
}
