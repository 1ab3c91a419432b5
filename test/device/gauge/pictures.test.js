// Stored pictures hold the gauge's layout, which its other tests compare only with itself.

import { join } from "node:path"
import { test } from "node:test"
import { Gauge } from "midpoint-display"
import { matchSnapshot } from "midpoint-display/simulator"
import { connect } from "../../support/drivers.js"
import { importGenerated } from "../../support/generated-files.js"
import { ROOT } from "../../support/programs.js"

const { big, small, leaf } = Object.assign(
    ...["big", "small", "leaf"].map(name =>
        importGenerated(join(ROOT, `test/device/gauge/fixtures/${name}.ts`)),
    ),
)
const zones = [
    { to: 800, color: 0x22c55e },
    { to: 1400, color: 0xfacc15 },
    { to: 2000, color: 0xef4444 },
]
const co2 = { min: 400, max: 2000, unit: "ppm", zones, icon: leaf, font: big, smallFont: small }

for (const [name, options, value] of [
    ["st7735-128x160-black", { unit: "%" }, 62],
    ["gc9a01-240x240", co2, 1130],
    ["ssd1306-128x64", { unit: "%" }, 62],
    ["ssd1306-128x32", {}, 62],
]) {
    for (const style of ["ring", "needle"]) {
        test(`a ${style} on ${name} has its stored picture`, async () => {
            const { panel, display } = connect(name)
            const gauge = new Gauge(display, { ...options, style })
            await display.init()
            await gauge.show(value)
            matchSnapshot(panel.picture, new URL(`pictures/${name}-${style}.png`, import.meta.url))
        })
    }
}
