// A gauge that sweeps from 0 to 100%, on an ST7735.

import { sleep } from "@devicescript/core"
import { pins } from "@dsboard/pico"
import { Gauge, ST7735, spiBus } from "midpoint-display"

const display = new ST7735(
    spiBus({ sck: pins.GP18, mosi: pins.GP19, cs: pins.GP17, dc: pins.GP20, reset: pins.GP21 }),
)
const gauge = new Gauge(display, { unit: "%" })

await display.init()
for (let percent = 0; percent <= 100; percent += 4) {
    await gauge.show(percent)
    await sleep(60)
}
