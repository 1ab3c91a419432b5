import type { Controller } from "../../../controllers/controller.js"
import type { Observed } from "../../../display/observer.js"

/** A connection to a display. All but `borrow` is private to this library. */
export interface Bus {
    readonly pins: Observed<Pin>["bus"]["pins"]
    /** For I2C only: those still to be tried. */
    addresses?: number[]
    /** The most bytes that one write may have. */
    readonly longest: number
    /** What all buses on one SPI port share. */
    readonly port: Port
    /** For SPI only: takes the wires, and lets them go. */
    select?(controller: Controller): void
    deselect?(): void
    /** A TFT takes its arguments as data. */
    command(step: number[], isTft?: boolean): void
    data(bytes: Bytes): void
    borrow?<T>(task: () => T | Promise<T>): Promise<T>
}

export interface Port {
    /** Set while tasks run or wait. It never rejects. */
    lent?: Promise<void>
    /** The user's `setup` from before a task. */
    own?: SPISettings
}
