// Chooses how a target gets onto its board.

import { bundle } from "../../firmware/bundle.js"
import { CommandError } from "../errors.js"
import { buildTarget, checkBoard, OUTPUT_FOLDER } from "../project/build.js"
import { isEspruino, type Target } from "../project/config.js"
import { uploadToEspruino } from "./espruino.js"
import { writeToESP32 } from "./esptool.js"
import { copyToPico } from "./pico.js"
import type { SerialOptions } from "./serial.js"

export interface FlashOptions extends SerialOptions {
    drive?: string
}

export async function flashTarget(target: Target, options: FlashOptions): Promise<void> {
    await buildTarget(target)
    if (isEspruino(target)) {
        refuse(options, ["drive"], "Espruino takes a program through a serial port")
        return uploadToEspruino(target, options)
    }
    const { chip, flashOffset } = await checkBoard(target)
    const output = `${OUTPUT_FOLDER}/${target.name}`
    if (chip.startsWith("rp2040")) {
        refuse(options, ["port", "baud"], "a Pico is flashed as a drive")
        return copyToPico(await bundle(target, `${output}.uf2`), options.drive)
    }
    refuse(options, ["drive"], "an ESP32 is flashed through a serial port")
    const address = `0x${flashOffset.toString(16)}`
    const file = await bundle(target, `${output}-${address}.bin`)
    return writeToESP32({ file, address, chip }, options)
}

function refuse(options: FlashOptions, names: (keyof FlashOptions)[], reason: string): void {
    const given = names.find(name => options[name] !== undefined)
    if (given) throw new CommandError(`${reason}; leave out --${given}`)
}
