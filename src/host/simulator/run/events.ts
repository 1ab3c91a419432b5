import type { I2CReply } from "../inputs/i2c-replies.js"
import type { Input, InputChange } from "../inputs/input.js"
import type { Warning } from "../models/chip.js"
import type { ModuleOptions } from "../panel/modules.js"

/** The GPIO numbers of a display's control pins. */
export interface ControlPins {
    dc?: number
    cs?: number
    reset?: number
}

/** What one of this library's drivers says of itself when it starts. */
export interface DisplayInfo extends ControlPins {
    id: number
    chip: string
    options: Partial<ModuleOptions> & { mirror?: boolean }
    /** The I2C addresses that it tries, in turn. */
    addresses?: number[]
    backlight?: number
    backlightActiveLow?: boolean
}

/** Something that a running program did. */
export type Action =
    | { type: "i2c"; address: number; bytes: Uint8Array; hz: number; fault?: string }
    /** A stock sensor driver has started, which on a board would use I2C. */
    | { type: "i2cSensor"; fault?: string }
    | { type: "i2cUnanswered"; address: number }
    | { type: "spi"; bytes: Uint8Array; hz: number; mode?: number; leavesTail: boolean }
    | { type: "spiReturned" }
    | { type: "spiTooLong"; length: number }
    | { type: "pin"; gpio: number; high: boolean }
    | { type: "display"; info: DisplayInfo }
    /** `stage` is one of the events in display/observer.ts. */
    | { type: "operation"; id: number; stage: number; rotation: number }
    /** An input has appeared, or has a new value. */
    | { type: "input"; input: Input }
    /** A warning replaces an earlier one that has the same `subject`. */
    | ({ type: "warning"; subject?: string } & Warning)
    /** `smoothColor` has made an ink at `index`. `inks` has a bit for the first entry of each. */
    | { type: "ink"; index: number; inks: number }
    /** The emulated board has so much memory free. */
    | { type: "free"; amount: number }
    | { type: "output"; text: string }
    | { type: "sources"; files: string[] }
    | { type: "failure"; message: string }
    | { type: "idle" }

/** An action and its time, in milliseconds of the program's own clock. */
export type ProgramEvent = Action & {
    time: number
    /** The program has not yielded since its last transfer, so any silence is only the host's slowness. */
    isBusy?: boolean
    /** In the emulator: how much of `time` the program has spent working. */
    busyMs?: number
}

/** A running program's clock, and where its actions go. */
export interface Host {
    time: number
    emit(action: Action): void
}

/** The board that a program is meant for. */
export interface TargetBoard {
    /** The runtime's own name for it. */
    name: string
    /** How many variables Espruino has on it and the bytes in each, if that is known. */
    espruino?: { variables: number; variableBytes: number }
}

export interface RunRequest {
    /** An absolute path. */
    file: string
    board?: TargetBoard
    /** For the emulator. */
    firmware?: string
    onDownload?(url: string): void
    /** The I2C addresses at which something answers. */
    addresses: number[]
    i2cReplies?: I2CReply[]
    inputs?: InputChange[]
    /** Whether the program's sockets are the PC's. */
    network?: boolean
    /** Asked often during the run, for what a person has changed since. `time` is the program's. */
    liveInputs?(time: number): InputChange[]
}
