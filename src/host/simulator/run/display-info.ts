// Espruino's shims hold this too, so it keeps to what they can run.

import type { Observed } from "../../../device/display/observer.js"

/** What one of this library's drivers is wired to, as plain data: a `DisplayInfo`. */
export function describeDisplay<Pin>(
    id: number,
    driver: Observed<Pin>,
    gpioOf: (pin: Pin | undefined) => number | undefined,
) {
    const { controller, bus } = driver
    const { pins } = bus
    return {
        id,
        chip: controller.chip,
        options: controller.options,
        addresses: bus.addresses,
        dc: gpioOf(pins.dc),
        cs: gpioOf(pins.cs),
        reset: gpioOf(pins.reset),
        backlight: gpioOf(pins.backlight),
        backlightActiveLow: pins.backlightActiveLow,
    }
}
