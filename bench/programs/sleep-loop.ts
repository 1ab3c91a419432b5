// The usual loop of drawing, show() and a sleep, on an I2C OLED.

import { sleep } from "@devicescript/core"
import { configureHardware } from "@devicescript/servers"
import { pins } from "@dsboard/pico"
import { i2cBus, SSD1306 } from "midpoint-display"

configureHardware({ i2c: { pinSDA: pins.GP4, pinSCL: pins.GP5, kHz: 400 } })
const display = new SSD1306(i2cBus())
await display.init()
for (let x = 0; ; x = (x + 1) % display.width) {
    display.clear()
    display.fillCircle(x, 32, 8)
    await display.show()
    await sleep(20)
}
