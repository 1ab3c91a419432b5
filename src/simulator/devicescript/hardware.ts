// What a board's firmware would make of its own settings and the program's.

import {
    type Board,
    type BuildConfig,
    loadToolchain,
    type Settings,
} from "../../toolchain/toolchain.js"
import type { ServerConfig } from "../inputs/role.js"

export interface I2CSetup {
    hz: number
    /** Why I2C would not work on the board, with the cure. */
    fault?: string
}

export interface Hardware {
    i2c: I2CSetup
    /** Whether an SPI write returns before its last bytes have left. */
    leavesTail: boolean
    /** GPIOs that I2C, a server or the board itself uses. The firmware hides them from programs. */
    takenPins: number[]
    /** The GPIOs that can read a voltage; undefined if the board is unknown. */
    analogPins?: number[]
    servers: ServerConfig[]
}

/** Begins the hardware settings in bytecode. */
const SETTINGS_MAGIC = "444346470a9bb4ca"
/** A key that names a pin, within a section or within a server's numbered entry. */
const PIN_KEY = /[.\x80-\xff]pin/

/** The compiler stores `configureHardware` and the servers in the bytecode. They override the board's. */
export function readHardware(
    binary: Uint8Array,
    board: Board | undefined,
    { archs }: BuildConfig,
): Hardware {
    const { decodeDcfg, jsonToDcfg, pinHasFunction } = loadToolchain().compiler
    const start = Buffer.from(binary).lastIndexOf(SETTINGS_MAGIC, undefined, "hex")
    const settings: Settings = {
        ...(board && jsonToDcfg(board)),
        ...decodeDcfg(binary.slice(start)).settings,
    }
    const gpioOf = (key: string): number => Number(board?.pins?.[settings[key]] ?? settings[key])
    const isPico = board?.archId.startsWith("rp2040") ?? false
    return {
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
        servers: serversIn(settings),
    }
}

/** The keys of a program's servers begin with one character, which counts up from C0. */
function serversIn(settings: Settings): ServerConfig[] {
    const servers: ServerConfig[] = []
    for (const [key, value] of Object.entries(settings)) {
        const index = key.charCodeAt(0) - 0xc0
        if (index >= 0) servers[index] = { ...servers[index], [key.slice(1)]: value }
    }
    return servers
}

function findI2CFault(sda: number, scl: number, isPico: boolean): string | undefined {
    if (Number.isNaN(sda))
        return "it has no I2C pins until configureHardware({ i2c: { pinSDA, pinSCL } }) names them"
    // On an RP2040, bit 0 of a GPIO number picks SDA or SCL, and bit 1 the port.
    if (isPico && ((sda & 1) !== 0 || (scl & 3) !== (sda & 3) + 1))
        return `the RP2040 has no I2C on SDA GP${sda} with SCL GP${scl}; use a pair such as GP4 and GP5`
    return undefined
}
