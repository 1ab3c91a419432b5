import { extname } from "node:path"
import { checkOptionNames, checkWhole, SimulatorError } from "../../errors.js"
import { isFile } from "../../text-file.js"
import type { I2CReply } from "../inputs/i2c-replies.js"
import type { InputChange } from "../inputs/input.js"
import { findModule, type ModuleOptions } from "../panel/modules.js"
import { type Attachment, hexAddress } from "./wiring.js"

export interface RunOptions {
    /** The module that is really attached. The default is the one that the driver expects. */
    panel?: string | ModuleOptions
    /** The GPIO number of the D/C pin, for another library's SPI driver. */
    dc?: number
    /** The GPIO number of the CS pin, likewise. */
    cs?: number
    /** The GPIO number of the reset pin, likewise. */
    reset?: number
    /** The only I2C address that answers. The default is both 0x3c and 0x3d. */
    address?: number
    /** The addresses of other I2C devices, which acknowledge and read as zeros. */
    i2cDevices?: number[]
    /** What other I2C devices answer. Their addresses need not be in `i2cDevices` too. */
    i2cReplies?: I2CReply[]
    /** Gives a DeviceScript program the PC's sockets. The clock keeps real time while one is open. */
    network?: boolean
    /** Changes of the program's buttons, sensors and pins, which otherwise stay at rest. */
    inputs?: InputChange[]
    /** Gives pictures as the program draws them, whatever its `rotation` and `mirror`. */
    upright?: boolean
    /** Which of this library's displays to watch, counted from 0 in the order that they start. */
    display?: number
    /** Stop after this many frames. The default is 1,000. */
    frames?: number
    /** Stop after this much of the program's own time. The default is 10. */
    seconds?: number
    /** Runs a Pico's program on its real firmware, in an emulated RP2040. */
    emulate?: boolean
    /** The .uf2 or .bin for `emulate`. DeviceScript's default is the one that `flash` downloads. */
    firmware?: string
    /** Ends the run early, with a rejection. */
    signal?: AbortSignal
}

export const OPTION_NAMES =
    "panel dc cs reset address i2cDevices i2cReplies network inputs upright display frames seconds emulate firmware signal"
export const MAX_SECONDS = 86_400
export const MAX_FRAMES = 1_000_000
export const DEFAULT_SECONDS = 10
const MAX_GPIO = 255

/** Throws for a missing file or an option out of range, before any time is spent. */
export function checkRun(file: string, options: RunOptions): Attachment {
    const {
        panel,
        dc,
        cs,
        reset,
        address,
        i2cReplies = [],
        network = false,
        inputs = [],
        upright = false,
        emulate = false,
        firmware,
        display = 0,
        frames,
        seconds = DEFAULT_SECONDS,
    } = options
    for (const [name, gpio] of Object.entries({ dc, cs, reset }))
        checkWhole(name, gpio ?? 0, 0, MAX_GPIO)
    checkWhole("address", address ?? 1, 1, 0x7f)
    const i2cDevices = [
        ...checkList("i2cDevices", options.i2cDevices ?? []),
        ...checkList("i2cReplies", i2cReplies).map(reply => checkReply(reply).address),
    ]
    for (const other of i2cDevices) {
        if (checkWhole("an I2C device's address", other, 1, 0x7f) === address)
            throw new SimulatorError(
                `the display and another I2C device cannot share ${hexAddress(other)}`,
            )
    }
    checkList("inputs", inputs).forEach(checkInputChange)
    for (const [name, value] of Object.entries({ upright, emulate, network })) {
        if (typeof value !== "boolean")
            throw new SimulatorError(`${name} must be true or false, not ${value}`)
    }
    if (firmware !== undefined) checkFirmware(firmware, emulate)
    checkWhole("display", display, 0, 15)
    checkWhole("frames", frames ?? 1, 1, MAX_FRAMES)
    if (!(seconds > 0 && seconds <= MAX_SECONDS)) {
        throw new SimulatorError(
            `seconds must be above 0 and at most ${MAX_SECONDS}, not ${seconds}`,
        )
    }
    const module = panel === undefined ? undefined : findModule(panel)
    if (!isFile(file)) throw new SimulatorError(`there is no file ${file}`)
    if (![".ts", ".js"].includes(extname(file))) {
        throw new SimulatorError(
            `${file} is neither a DeviceScript (.ts) nor an Espruino (.js) program`,
        )
    }
    if (network && emulate)
        throw new SimulatorError("the emulated Pico has no Wi-Fi; leave out --emulate or --network")
    if (network && extname(file) === ".js")
        throw new SimulatorError(
            `--network is for DeviceScript, and ${file} is an Espruino program`,
        )
    return { module, dc, cs, reset, address, i2cDevices, display }
}

function checkFirmware(path: string, emulate: boolean): void {
    if (!emulate) throw new SimulatorError("--firmware is for the emulator; add --emulate")
    if (typeof path !== "string" || !/\.(uf2|bin)$/i.test(path))
        throw new SimulatorError(`the firmware must be a .uf2 or .bin file, not "${path}"`)
    if (!isFile(path)) throw new SimulatorError(`there is no firmware file ${path}`)
}

function checkList<T>(name: string, list: T[]): T[] {
    if (Array.isArray(list)) return list
    throw new SimulatorError(`${name} must be an array, not ${JSON.stringify(list)}`)
}

function checkInputChange(change: InputChange): void {
    if (typeof change?.name !== "string" || change.name === "") {
        throw new SimulatorError(
            `an input must be like { name: "button", value: 1, time: 500 }, not ${JSON.stringify(change)}`,
        )
    }
    checkOptionNames(change, "name value time")
    const { name, value, time = 0 } = change
    if (!Number.isFinite(value))
        throw new SimulatorError(`the value of the input ${name} must be a number, not ${value}`)
    checkTime(`the input ${name}`, time)
}

function checkReply(reply: I2CReply): I2CReply {
    if (typeof reply?.address !== "number") {
        throw new SimulatorError(
            `an I2C reply must be like { address: 0x48, command: [0], bytes: [0x19, 0x80] }, not ${JSON.stringify(reply)}`,
        )
    }
    checkOptionNames(reply, "address command bytes time")
    const { command = [], bytes, time = 0 } = reply
    for (const [name, list] of Object.entries({ command, bytes })) {
        for (const byte of checkList(`an I2C reply's ${name}`, list))
            checkWhole(`a byte in an I2C reply's ${name}`, byte, 0, 255)
    }
    checkTime("an I2C reply", time)
    return reply
}

function checkTime(what: string, time: number): void {
    if (!(Number.isFinite(time) && time >= 0))
        throw new SimulatorError(`the time of ${what} must be 0 ms or more, not ${time}`)
}
