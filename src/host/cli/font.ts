import { Command } from "commander"
import { parseNumber } from "./command.js"

export function fontCommand(): Command {
    const command = new Command("font")
        .description("make a font for drawText")
        .argument("[file]", "a TTF, OTF, WOFF, WOFF2 or BDF (default: Inter, a sans-serif)")
        .option("--size <pixels>", "as CSS's font-size; a BDF needs none", parseNumber)
        .option("--chars <text>", "the characters to include (default: printable ASCII and °)")
        .option(
            "--codes <list>",
            "characters by their codes in hex, as in U+F050F,30-39; it adds to --chars",
            (list, earlier?: string) => (earlier === undefined ? list : `${earlier},${list}`),
        )
        .option("--weight <number>", "for a variable font, such as Inter: 700 is bold", parseNumber)
    return withOutputOptions(command).action(async (file, options) => {
        // Only now, because the font library would slow every other command.
        const { makeFont } = await import("../converters/font.js")
        makeFont(file, options)
    })
}

/** The options that midpoint icon has too. */
export function withOutputOptions(command: Command): Command {
    return command
        .option("--crisp", "one bit a pixel, as for an OLED")
        .option("--name <name>", "what the file exports (default: the file's own name)")
        .requiredOption("--out <file>", "a .ts for DeviceScript and Node, or a .js for Espruino")
}
