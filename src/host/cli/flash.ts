import { Command, InvalidArgumentError } from "commander"
import { ESPRUINO_BAUD } from "../flashing/espruino-console.js"
import { ESPTOOL_BAUD } from "../flashing/esptool.js"
import { type FlashOptions, flashTarget } from "../flashing/flash.js"
import { CONFIG_FILE, findTarget, readTargets } from "../project/config.js"
import { prepareProgram } from "../project/prepare.js"

function parseBaud(text: string): number {
    if (/^[1-9]\d{2,6}$/.test(text)) return Number(text)
    throw new InvalidArgumentError(`It must be a speed in bits a second, such as ${ESPRUINO_BAUD}.`)
}

export function flashCommand(): Command {
    return new Command("flash")
        .description("put a target on a board")
        .argument("[name]", `a target of ${CONFIG_FILE} (default: the only one)`)
        .option("--port <path>", "the serial port (default: search)")
        .option(
            "--baud <n>",
            `its speed (default: ${ESPRUINO_BAUD} for Espruino, ${ESPTOOL_BAUD} for DeviceScript)`,
            parseBaud,
        )
        .option("--drive <folder>", "a Pico's drive, for DeviceScript (default: search)")
        .option("--stock-firmware", "leave the timer of a Pico's DeviceScript firmware unpatched")
        .action(async (name: string | undefined, options: FlashOptions) => {
            const target = findTarget(readTargets(), name)
            await prepareProgram(target.program)
            await flashTarget(target, options)
        })
}
