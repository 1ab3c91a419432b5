// An air-quality gauge on the round GC9A01. A potentiometer on GP26 stands in for a CO2 sensor.

import { sleep } from "@devicescript/core"
import { startPotentiometer } from "@devicescript/servers"
import { pins } from "@dsboard/pico"
import { Gauge, GC9A01, spiBus } from "midpoint-display"
// Made with commands such as these:
//     midpoint font --size 40 --weight 600 --chars 0123456789 --out generated/big.ts
//     midpoint icon leaf.svg --size 24 --out generated/leaf.ts
import { big } from "./generated/big.js"
import { leaf } from "./generated/leaf.js"
import { small } from "./generated/small.js"

const sensor = startPotentiometer({ pin: pins.GP26 })
const display = new GC9A01(
    spiBus({ sck: pins.GP18, mosi: pins.GP19, cs: pins.GP17, dc: pins.GP20, reset: pins.GP21 }),
)
const gauge = new Gauge(display, {
    style: "needle",
    min: 400,
    max: 2000,
    ticks: 8,
    zones: [
        { to: 800, color: 0x22c55e },
        { to: 1400, color: 0xfacc15 },
        { to: 2000, color: 0xef4444 },
    ],
    unit: "ppm",
    icon: leaf,
    font: big,
    smallFont: small,
})

await display.init()
while (true) {
    await gauge.show(400 + 1600 * (await sensor.reading.read()))
    await sleep(10)
}
