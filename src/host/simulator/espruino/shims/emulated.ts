// On the emulated Pico the buses and pins are real, and this is the only shim. It reports on the
// drivers and on free memory, through the port that host/emulator/espruino/run.ts adds to the chip.

import { type Driver, LIBRARY, reportStage } from "./displays.js"
import { failure, noSpiSetup } from "./failure.js"

/** The port's address. Its first two bytes stop and start the clock, and the rest take text. */
declare const PORT: number
/** A GPIO that only the Pico itself uses. It is high while the interpreter runs code. */
declare const BUSY_PIN: number
declare const SPI1: Record<string, unknown>
declare const SPI2: Record<string, unknown>
declare function setBusyIndicator(pin: number): void
declare function digitalWrite(pin: number, level: number): void
declare const USES_LIBRARY: boolean
/** The variables that were free before this file ran. */
declare const FREE: number

// Taken now, because a program may have a variable of this name.
const poke = poke8
let ownVariables = 0

function emit(event: Record<string, unknown>): void {
    poke(PORT + 8, E.toUint8Array(`${JSON.stringify(event)}\0`))
}

function report(driver?: Driver, stage = 0): void {
    emit({ type: "free", amount: process.memory().free + ownVariables })
    if (!driver) return
    // A driver marks its port with `_port`, and has not yet called `setup` itself.
    const isNew = driver._simulatorId === undefined
    if (isNew && [SPI1, SPI2].some(spi => spi._port && !spi._options)) emit(noSpiSetup())
    reportStage(emit, driver, stage)
}

/** It is short, because its ends run on the program's time. */
function observe(driver?: Driver, stage?: number): void {
    poke(PORT, 0)
    report(driver, stage)
    poke(PORT + 4, 0)
}

setBusyIndicator(BUSY_PIN)
digitalWrite(BUSY_PIN, 1)
process.on("uncaughtException", error => emit(failure(error)))
ownVariables = FREE - process.memory().free
observe()
if (USES_LIBRARY) require(LIBRARY)._observeDisplay = observe
