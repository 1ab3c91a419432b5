import type { Observed } from "../../../../device/display/observer.js"
import { describeDisplay } from "../../run/display-info.js"
import { ask, firmware } from "./host.js"

type Driver = Observed<{ gpio: number }> & { _simulatorId?: number }

let count = 0

function gpioOf(pin?: { gpio: number }): number | undefined {
    return pin?.gpio
}

function observe(driver: Driver, event: number): void {
    if (driver._simulatorId === undefined) {
        driver._simulatorId = count++
        ask("display", JSON.stringify(describeDisplay(driver._simulatorId, driver, gpioOf)))
    }
    ask(`operation ${driver._simulatorId} ${event} ${driver.controller.rotation}`)
}

/** Says which module each of our drivers expects and on which pins, and where its operations end. */
export function installObserver(): void {
    firmware._observeDisplay = observe
}
