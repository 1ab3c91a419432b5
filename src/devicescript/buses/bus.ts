import * as ds from "@devicescript/core"
import type { Controller, Step } from "../../controllers/controller.js"

/** A connection to a display, from `i2cBus` or `spiBus`. Its members are private to this library. */
export interface Bus {
    /** The fibers that want the bus, first come, first served. The first has it. */
    readonly turns: ds.Fiber[]
    readonly pins: { dc?: ds.OutputPin; cs?: ds.OutputPin; reset?: ds.OutputPin }
    /** Performs commands, RESET or BACKLIGHT. */
    perform(step: Step, controller: Controller): Promise<void>
    /** Sends part of a buffer as data, after a command. */
    sendData(source: Buffer, offset: number, length: number): Promise<void>
    /** Lets the wires go, before a wait and after the last step or a failure. */
    deselect?(): Promise<void>
}

/** `setMode` is native, and several times quicker than `write`. */
export interface FastPin {
    setMode(mode: ds.GPIOMode): void
    /** The one display that this pin resets, or `true` if it serves several. */
    _resets?: unknown
}

export const HIGH = ds.GPIOMode.OutputHigh
export const LOW = ds.GPIOMode.OutputLow

/**
 * Moves a reset pin, if there is one, for the display that `panel` stands for. Once a second
 * display has started on the pin it stays high, since a pulse would blank the other.
 */
export function setReset(output: ds.OutputPin | undefined, level: number, panel: unknown): void {
    if (!output) return
    const pin = output as unknown as FastPin
    pin._resets = (pin._resets ?? panel) === panel ? panel : true
    pin.setMode(level || pin._resets === true ? HIGH : LOW)
}
