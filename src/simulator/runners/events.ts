import type { ModuleOptions } from "../modules.js"

/** The GPIO numbers of an SPI display's control pins. */
export interface ControlPins {
    dc?: number
    cs?: number
    reset?: number
}

/** What one of this library's drivers says of itself when it starts. */
export interface DisplayInfo extends ControlPins {
    id: number
    bpp: number
    options: Partial<ModuleOptions>
    /** The first I2C address that it tries. */
    address?: number
}

/** Something that a running program did. */
export type Action =
    | { type: "i2c"; address: number; bytes: Uint8Array; hz: number; fault?: string }
    | { type: "spi"; bytes: Uint8Array; hz: number; leavesTail: boolean }
    | { type: "spiReturned" }
    | { type: "spiTooLong"; length: number }
    | { type: "pin"; gpio: number; high: boolean }
    | { type: "display"; info: DisplayInfo }
    | { type: "done"; id: number; isStartup: boolean }
    | { type: "output"; text: string }
    | { type: "sources"; files: string[] }
    | { type: "failure"; message: string }
    | { type: "idle" }

/** An action and its time, in milliseconds of the program's own clock. */
export type ProgramEvent = Action & { time: number }

export interface RunRequest {
    /** An absolute path. */
    file: string
    /** The I2C addresses at which something answers. */
    addresses: number[]
}
