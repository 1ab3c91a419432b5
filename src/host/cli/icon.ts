import { Command } from "commander"
import { parseNumber } from "./command.js"
import { withOutputOptions } from "./font.js"

export function iconCommand(): Command {
    const command = new Command("icon")
        .description("make an icon for drawIcon")
        .argument("<file>", "an SVG or PNG")
        .option("--size <pixels>", "the longer side (default: the picture's own)", parseNumber)
        .option("--colors <n>", "keep up to this many of its colours, 2 to 8", parseNumber)
    return withOutputOptions(command).action(async (file, options) => {
        // Only now, because the SVG library would slow every other command.
        const { makeIcon } = await import("../converters/icon.js")
        await makeIcon(file, options)
    })
}
