// What a board's firmware would make of its own settings and the program's.

import {
    type BoardDefinition,
    type BuildConfig,
    type HardwareSettings,
    loadToolchain,
} from "../../toolchain/toolchain.js"
import type { ServerConfig } from "../inputs/role.js"
import type { Warning } from "../models/chip.js"

export interface I2CSetup {
    hz: number
    /** Why I2C would not work on the board, with the cure. */
    fault?: string
}

export interface Hardware {
    /** DeviceScript's name for it, such as "esp32c3"; undefined if the board is unknown. */
    chip?: string
    i2c: I2CSetup
    /** Whether an SPI write returns before its last bytes have left. */
    leavesTail: boolean
    /** GPIOs that I2C, a server or the board itself uses. The firmware hides them from programs. */
    takenPins: number[]
    /** The GPIOs that can read a voltage; undefined if the board is unknown. */
    analogPins?: number[]
    servers: ServerConfig[]
    /** Where the firmware would not do as the servers' options say. */
    warnings: Warning[]
}

/** Begins the hardware settings in bytecode. */
const SETTINGS_MAGIC = "444346470a9bb4ca"
/** A key that names a pin, within a section or within a server's numbered entry. */
const PIN_KEY = /[.\x80-\xff]pin/
/** An analogue server's `scale` that changes nothing. */
const UNIT_SCALE = 1024

/** The compiler stores `configureHardware` and the servers in the bytecode. They override the board's. */
export function readHardware(
    binary: Uint8Array,
    board: BoardDefinition | undefined,
    { archs }: BuildConfig,
): Hardware {
    const { decodeDcfg, jsonToDcfg, pinHasFunction } = loadToolchain().compiler
    const start = Buffer.from(binary).lastIndexOf(SETTINGS_MAGIC, undefined, "hex")
    const settings: HardwareSettings = {
        ...(board && jsonToDcfg(board)),
        ...decodeDcfg(binary.slice(start)).settings,
    }
    const gpioOf = (key: string): number => Number(board?.pins?.[settings[key]] ?? settings[key])
    const isPico = board?.archId.startsWith("rp2040") ?? false
    const servers = serversIn(settings, gpioOf)
    return {
        chip: board?.archId,
        i2c: {
            hz: 1000 * Number(settings["i2c.kHz"] ?? 100),
            fault: board && findI2CFault(gpioOf("i2c.pinSDA"), gpioOf("i2c.pinSCL"), isPico),
        },
        leavesTail: isPico,
        takenPins: Object.keys(settings)
            .filter(key => PIN_KEY.test(key))
            .map(gpioOf),
        analogPins:
            board &&
            Object.values(board.pins ?? {})
                .map(Number)
                .filter(gpio => pinHasFunction(archs[board.archId]?.pins, gpio, "analogIn")),
        servers,
        warnings: servers
            .map(server => findServerFault(server, board?.archId))
            .filter(message => message !== undefined)
            .map(message => ({ code: "firmware-differs", message })),
    }
}

/** The keys of a program's servers begin with one character, which counts up from C0. */
function serversIn(settings: HardwareSettings, gpioOf: (key: string) => number): ServerConfig[] {
    const servers: ServerConfig[] = []
    for (const [key, value] of Object.entries(settings)) {
        const index = key.charCodeAt(0) - 0xc0
        const setting = { [key.slice(1)]: PIN_KEY.test(key) ? gpioOf(key) : value }
        if (index >= 0) servers[index] = { ...servers[index], ...setting }
    }
    return servers
}

/** These are in the firmware's switch.c, analogsensor.c and jd_srvcfg.c. */
function findServerFault(server: ServerConfig, chip = ""): string | undefined {
    const { service, pin, offset, scale } = server
    const [kind, name = kind] = String(service).split(":")
    const call = `start${name[0].toUpperCase()}${name.slice(1)}`
    if (kind === "switch")
        return `the firmware sets no pull on GPIO ${pin} for ${call}, so the switch needs a resistor of its own; startButton needs none`
    if (kind === "analog" && (offset || (scale ?? UNIT_SCALE) !== UNIT_SCALE))
        return `the firmware ignores ${call}'s scale, and takes its offset for the scale too; leave both out, and scale the reading yourself`
    if (kind.startsWith("hid") && chip.startsWith("esp32"))
        return `an ESP32's firmware has no HID, so ${call} would do nothing there; use a Pico`
    return undefined
}

function findI2CFault(sda: number, scl: number, isPico: boolean): string | undefined {
    if (Number.isNaN(sda))
        return "it has no I2C pins until configureHardware({ i2c: { pinSDA, pinSCL } }) names them"
    // On an RP2040, bit 0 of a GPIO number picks SDA or SCL, and bit 1 the port.
    if (isPico && ((sda & 1) !== 0 || (scl & 3) !== (sda & 3) + 1))
        return `the RP2040 has no I2C on SDA GP${sda} with SCL GP${scl}; use a pair such as GP4 and GP5`
    return undefined
}
