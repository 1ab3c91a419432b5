// A 240x240 ST7789 on SPI, on a Raspberry Pi Pico.

import { pins } from "@dsboard/pico"
import { ST7789, spiBus } from "../src/index"

const bus = spiBus({
    sck: pins.GP18,
    mosi: pins.GP19,
    cs: pins.GP17,
    dc: pins.GP20,
    reset: pins.GP21,
})
const display = new ST7789(bus, { panel: "240x240" })
await display.init()
for (let i = 0; i < 6; i++) display.drawCircle(120, 120, 112 - 11 * i, 2 + i)
display.fillArc(120, 120, 30, 45, -90, 180, 9)
display.fillCircle(120, 120, 19)
await display.show()
