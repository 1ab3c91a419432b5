// The first release's clock, kept as a yardstick: its marks and hands are all narrow arcs.

import { millis, sleep } from "@devicescript/core"
import { configureHardware } from "@devicescript/servers"
import { pins } from "@dsboard/pico"
import { i2cBus, SSD1306 } from "midpoint-display"

configureHardware({ i2c: { pinSDA: pins.GP4, pinSCL: pins.GP5, kHz: 400 } })

const display = new SSD1306(i2cBus())
await display.init()

function mark(turns: number, inner: number, outer: number, halfWidth: number): void {
    const angle = 360 * turns - 90
    display.fillArc(64, 32, inner, outer, angle - halfWidth, angle + halfWidth)
}

while (true) {
    const seconds = 10 * 3600 + 10 * 60 + Math.floor(millis() / 1000)
    display.clear()
    display.drawCircle(64, 32, 31)
    for (let hour = 0; hour < 12; hour++) mark(hour / 12, 26, 28, 3)
    mark(seconds / 43200, 0, 15, 7)
    mark(seconds / 3600, 0, 23, 3)
    mark(seconds / 60, 20, 23, 4)
    display.fillCircle(64, 32, 2)
    await display.show()
    await sleep(1000 - (millis() % 1000))
}
