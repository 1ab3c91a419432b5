// From a simulated panel's name to the driver for it.

import * as library from "midpoint-display"
import { SimulatedPanel } from "midpoint-display/simulator"

/** For DeviceScript source that needs more drivers than the prelude's two. */
export const MORE_DRIVERS = 'import { GC9A01, SH1106, ST7789 } from "midpoint-display";'

export function describePanel(name) {
    const [, chip, panel] = /^(\w+)-(.*)/.exec(name)
    const driver = chip.toUpperCase()
    return { driver, panel, isOled: driver === "SSD1306" || driver === "SH1106" }
}

/** A Node driver on a new panel. `module` overrides the panel's figures. */
export function connect(name, kind, options, module) {
    const panel = new SimulatedPanel({ panel: name, ...module })
    const described = describePanel(name)
    const bus = panel.bus({ kind })
    const display = new library[described.driver](bus, { panel: described.panel, ...options })
    return { panel, bus, display }
}

export const colorsOf =
    ({ image, palette }) =>
    (x, y) =>
        palette.at(image.get(x, y))
