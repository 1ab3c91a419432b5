import type { Observed } from "../../../display/observer.js"
import { emit, gpioOf } from "./host.js"

type Driver = Observed<unknown> & { _simulatorId?: number }

const LIBRARY = "midpoint-display"

let count = 0

function observe(driver: Driver, stage: number): void {
    const { controller, bus } = driver
    if (driver._simulatorId === undefined) {
        driver._simulatorId = count++
        const info = {
            id: driver._simulatorId,
            chip: controller.chip,
            options: controller.options,
            addresses: bus.addresses,
            dc: gpioOf(bus.pins.dc),
            cs: gpioOf(bus.pins.cs),
            reset: gpioOf(bus.pins.reset),
        }
        emit({ type: "display", info })
    }
    emit({ type: "operation", id: driver._simulatorId, stage, rotation: controller.rotation })
}

/** Says which module each of our drivers expects and on which pins, and where its operations end. */
export function installObserver(): void {
    if (Modules.getCached().indexOf(LIBRARY) >= 0) require(LIBRARY)._observeDisplay = observe
}
