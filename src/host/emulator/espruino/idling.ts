// With a computer on its console Espruino never sleeps, but goes round its idle loop. So the shim has
// it show on a pin when it runs code, and most of the time between is skipped.

import { GPIOPinState } from "rp2040js"
import { NS_PER_CYCLE } from "../../firmware/datasheet.js"
import type { WiredPico } from "../wired-pico.js"

/** It only sets the mode of the Pico's power supply. */
export const BUSY_GPIO = 23

/** Of each period of idling only this share is run, which can make a timer late by up to a period. */
const PERIOD_MS = 0.5
const SHARE_RUN = 0.1
const SKIPPED_CYCLES = ((1 - SHARE_RUN) * PERIOD_MS * 1e6) / NS_PER_CYCLE

/** Keeps the board's busy clock. Gives what to call whenever the core sleeps or wakes. */
export function followIdling({ pico, busy }: WiredPico): () => void {
    let idleSince: number | undefined
    const update = (): void => {
        busy.isWorking = idleSince === undefined
    }
    pico.mcu.gpio[BUSY_GPIO].addListener(state => {
        idleSince = state === GPIOPinState.Low ? pico.ms : undefined
        busy.beginStretch()
        update()
    })
    const skip = (): void => {
        // Not the short gaps within a chain of promises.
        if (pico.ms > (idleSince ?? pico.ms) + 2 * PERIOD_MS) pico.spend(SKIPPED_CYCLES)
        pico.at(pico.ms + PERIOD_MS, skip)
    }
    skip()
    update()
    return update
}
