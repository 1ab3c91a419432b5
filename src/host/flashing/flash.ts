// Chooses how a target gets onto its board.

import { rmSync, writeFileSync } from "node:fs"
import { resolve } from "node:path"
import { CommandError } from "../errors.js"
import { bundle } from "../firmware/bundle.js"
import type { PatchOutcome } from "../firmware/timer-patch.js"
import type { Network } from "../firmware/wifi.js"
import { buildTarget, checkBoard, OUTPUT_FOLDER } from "../project/build.js"
import { isEspruino, type Target } from "../project/config.js"
import { uploadToEspruino } from "./espruino.js"
import { writeToESP32 } from "./esptool.js"
import { copyToPico } from "./pico.js"
import type { SerialOptions } from "./serial.js"

export interface FlashOptions extends SerialOptions {
    drive?: string
    stockFirmware?: boolean
}

const TIMER_HELP = `see "The Pico's timer" in midpoint-display's docs/troubleshooting.md`
const TIMER_REPORTS: Record<PatchOutcome, () => void> = {
    patched: () =>
        console.log(
            "patched the firmware's timer, which can stop a Pico; --stock-firmware leaves it",
        ),
    sound: () => console.log("this firmware's timer needs no patch"),
    unrecognised: () =>
        console.error(
            `warning: this firmware's timer was not recognised, and is left as it is. It may stop the Pico in any sleep; for a workaround that needs no change to it, ${TIMER_HELP}`,
        ),
}

export async function flashTarget(target: Target, options: FlashOptions): Promise<void> {
    await buildTarget(target)
    if (isEspruino(target)) {
        refuse(options, ["drive"], "Espruino takes a program through a serial port")
        refuse(options, ["stockFirmware"], "Espruino's firmware is never changed")
        return uploadToEspruino(target, options)
    }
    const { chip, flashOffset } = await checkBoard(target)
    if (chip.startsWith("rp2040")) {
        refuse(options, ["port", "baud"], "a Pico is flashed as a drive")
        return copyToPico(await writeBundle(target, ".uf2", options), options.drive)
    }
    refuse(options, ["drive"], "an ESP32 is flashed through a serial port")
    refuse(options, ["stockFirmware"], "an ESP32's firmware is never changed")
    const address = `0x${flashOffset.toString(16)}`
    const file = await writeBundle(target, `-${address}.bin`, options)
    return writeToESP32({ file, address, chip }, options)
}

/** Writes the firmware and the program as one file, and gives its full path. */
async function writeBundle(
    { name, board, program }: Target,
    ending: string,
    { stockFirmware }: FlashOptions,
): Promise<string> {
    const file = resolve(OUTPUT_FOLDER, name + ending)
    // An earlier program's file must not pass for this one's.
    rmSync(file, { force: true })
    const onDownload = (url: string): void => console.log(`downloading ${url}`)
    const { bytes, timer, network, warnings } = await bundle({
        board,
        program,
        stockFirmware,
        onDownload,
    })
    writeFileSync(file, bytes)
    if (timer) TIMER_REPORTS[timer]()
    for (const warning of warnings) console.error(`warning: ${warning}`)
    if (network) console.log(describeNetwork(network))
    console.log(`the firmware with the program is ${file}`)
    return file
}

function describeNetwork({ ssid, password }: Network): string {
    const secret = password
        ? "; its password is in the file, so keep that private"
        : ", without a password"
    return `the board will join the Wi-Fi network ${JSON.stringify(ssid)}${secret}`
}

function refuse(options: FlashOptions, names: (keyof FlashOptions)[], reason: string): void {
    const given = names.find(name => options[name] !== undefined)
    const flag = given?.replace(/[A-Z]/, capital => `-${capital.toLowerCase()}`)
    if (flag) throw new CommandError(`${reason}; leave out --${flag}`)
}
