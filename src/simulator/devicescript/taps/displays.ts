import type { Observed } from "../../../display/observer.js"
import { ask, firmware } from "./host.js"

type Driver = Observed<{ gpio: number }> & { _simulatorId?: number }

let count = 0

function observe(driver: Driver, event: number): void {
    const { controller, bus } = driver
    if (driver._simulatorId === undefined) {
        driver._simulatorId = count++
        const { chip, options } = controller
        const { dc, cs, reset } = bus.pins
        const info = {
            id: driver._simulatorId,
            chip,
            options,
            addresses: bus.addresses,
            dc: dc?.gpio,
            cs: cs?.gpio,
            reset: reset?.gpio,
        }
        ask("display", JSON.stringify(info))
    }
    ask(`operation ${driver._simulatorId} ${event} ${controller.rotation}`)
}

/** Says which module each of our drivers expects and on which pins, and where its operations end. */
export function installObserver(): void {
    firmware._observeDisplay = observe
}
