import type { Observed } from "../../../../device/display/observer.js"
import { describeDisplay } from "../../run/display-info.js"

export type Driver = Observed<unknown> & { _simulatorId?: number }

export const LIBRARY = "midpoint-display"

let count = 0

export function gpioOf(pin: unknown): number | undefined {
    return pin === undefined ? undefined : parseInt(String(pin).replace("D", ""), 10)
}

/** Says which module one of our drivers expects and on which pins, and where its operations end. */
export function reportStage(
    emit: (event: Record<string, unknown>) => void,
    driver: Driver,
    stage: number,
): void {
    if (driver._simulatorId === undefined) {
        driver._simulatorId = count++
        emit({ type: "display", info: describeDisplay(driver._simulatorId, driver, gpioOf) })
    }
    const { rotation } = driver.controller
    emit({ type: "operation", id: driver._simulatorId, stage, rotation })
}
