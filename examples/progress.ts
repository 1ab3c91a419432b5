// A progress ring with its figure in inverted text, on an SSD1306.

import { sleep } from "@devicescript/core"
import { configureHardware } from "@devicescript/servers"
import { pins } from "@dsboard/pico"
import { dialAngle, i2cBus, SSD1306 } from "midpoint-display"

configureHardware({ i2c: { pinSDA: pins.GP4, pinSCL: pins.GP5, kHz: 400 } })
const display = new SSD1306(i2cBus())

function draw(percent: number): void {
    display.clear()
    display.drawCircle(32, 31, 28)
    display.fillRoundArc(32, 31, 25, 31, -90, dialAngle(percent, 0, 100, -90, 270))
    display.fillCircle(32, 31, 20)
    display.drawLabel(`${percent}%`, 32, 32, 0)

    display.drawLabel("Firmware", 98, 22)
    display.fillRoundRect(71, 32, 55, 13, 6)
    display.drawLabel(percent < 100 ? "loading" : "done", 98, 38, 0)
}

await display.init()
for (let percent = 0; percent <= 100; percent += 2) {
    draw(percent)
    await display.show()
    await sleep(50)
}
