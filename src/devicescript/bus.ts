import type { Image, Palette } from "@devicescript/graphics"
import type { Step } from "../controllers/controller.js"

/** Gives the operations on one bus their turns, first come, first served. */
export interface Queue {
    issued: number
    serving: number
}

/** A connection to a display, from `i2cBus` or `spiBus`. Its members are private to this library. */
export interface Bus {
    readonly queue: Queue
    readonly pins: object
    /** Takes the bus for a run of steps. */
    select(defaultHz: number): void
    /** Lets the bus go, also after a failure. */
    deselect(): Promise<void>
    /** Performs a COMMAND, DATA or RESET step. */
    sendStep(step: Step): Promise<void>
    /** Sends part of a buffer as data. */
    sendData(source: Buffer, offset: number, length: number): Promise<void>
    /** Sends an image as RGB565, column by column. Only SPI can. */
    sendColors?(image: Image, palette: Palette): Promise<void>
}
