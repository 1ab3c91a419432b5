import * as ds from "@devicescript/core"
import type { Controller } from "../../../controllers/controller.js"
import type { Step } from "../../../controllers/steps.js"
import { resetLevel } from "../../../display/shared-reset.js"
import type { Image } from "../graphics.js"

/** A connection to a display, from `i2cBus` or `spiBus`. Its members are private to this library. */
export interface Bus {
    /** The fibers that want the bus, first come, first served. The first has it. */
    readonly queue: ds.Fiber[]
    readonly pins: { dc?: ds.OutputPin; cs?: ds.OutputPin; reset?: ds.OutputPin }
    /** For a fiber that has put itself behind others in `queue`. */
    waitInQueue(): Promise<void>
    /** Performs commands, RESET or BACKLIGHT. */
    perform(step: Step, controller: Controller): Promise<void>
    /** Sends part of a buffer as data, after a command. */
    sendData(source: Buffer, offset: number, length: number): Promise<void>
    /** Lets the wires go, before a wait and after the last step or a failure. */
    deselect?(): Promise<void>
    /** From now on, holds the block of the heap that sending a TFT's pixels takes. */
    reserveSendBlock?(controller: Controller): void
}

/**
 * The firmware's own bus calls, on `@devicescript/core`. The packages that wrap them would add a
 * script call to each transfer, and a kilobyte of methods to each program.
 */
export interface NativeBuses {
    /** Gives 0 if the address answered. It blocks, and no other fiber runs meanwhile. */
    _i2cTransaction(address: number, bytes: Buffer): Promise<number>
    /** Takes GPIO numbers, or -1. It does nothing if they and the rest are as in the last call. */
    spiConfigure(miso: number, mosi: number, sck: number, mode: number, hz: number): void
    spiXfer(sent: Buffer, received: null): Promise<void>
    spiSendImage(image: Image, palette: Buffer, flags: number): Promise<void>
}

/** `setMode` is native, and several times quicker than `write`. */
export type FastPin = ds.OutputPin & { setMode(mode: ds.GPIOMode): void }

export const HIGH = ds.GPIOMode.OutputHigh
export const LOW = ds.GPIOMode.OutputLow

/** Moves a reset pin, if there is one, for the display that `panel` stands for. */
export function setReset(pin: ds.OutputPin | undefined, level: number, panel: unknown): void {
    if (pin) (pin as FastPin).setMode(resetLevel(`${pin.gpio}`, panel, level) ? HIGH : LOW)
}
