// How the simulator watches drivers: it sets `_observeDisplay(driver, event)` on `@devicescript/core`,
// or on the Espruino module. On a board there is no observer, and it costs one test.

import type { Controller } from "../controllers/controller.js"

/** All that an observer may read of a driver. */
export interface Observed<Pin> {
    readonly controller: Pick<Controller, "chip" | "options" | "rotation">
    readonly bus: {
        /** On I2C there is no `dc`. */
        readonly pins: {
            dc?: Pin
            cs?: Pin
            reset?: Pin
            backlight?: Pin
            backlightActiveLow?: boolean
        }
        /** For I2C only: those still to be tried. */
        readonly addresses?: number[]
    }
}

export interface Observable {
    _observeDisplay?: (driver: unknown, event: number) => void
}

/** An operation is about to use the bus. */
export const BEGUN = 0
/** It has succeeded. */
export const SHOWN = 1
/** It has succeeded, and it was the start-up that `init` asked for. */
export const STARTED = 2
