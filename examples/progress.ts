// A progress ring with its figure in inverted text, on an SSD1306.

import { sleep } from "@devicescript/core"
import { configureHardware } from "@devicescript/servers"
import { pins } from "@dsboard/pico"
import { dialAngle, i2cBus, SSD1306 } from "midpoint-display"
// Made for an OLED, as in: midpoint font --size 11 --weight 500 --crisp --out generated/words.ts
import { figures } from "./generated/figures.js"
import { words } from "./generated/words.js"

configureHardware({ i2c: { pinSDA: pins.GP4, pinSCL: pins.GP5, kHz: 400 } })
const display = new SSD1306(i2cBus())

const LIT = display.color(0xffffff)
const DARK = display.color(0x000000)

function drawStatus(status: string): void {
    display.fillRoundRect(71, 32, 55, 15, 7, LIT)
    display.drawText(status, 98, 40, DARK, { font: words, align: "center", baseline: "middle" })
}

/** The bar only grows, so nothing needs erasing but the figure, which its disc covers. */
function draw(percent: number): void {
    display.fillRoundArc(32, 31, 25, 31, -90, dialAngle(percent, 0, 100, -90, 270))
    display.fillCircle(32, 31, 22)
    display.drawText(`${percent}%`, 33, 32, DARK, {
        font: figures,
        align: "center",
        baseline: "middle",
    })
    if (percent === 100) drawStatus("done")
}

display.drawCircle(32, 31, 28)
display.drawText("Firmware", 98, 17, LIT, { font: words, align: "center" })
drawStatus("loading")

await display.init()
for (let percent = 0; percent <= 100; percent += 2) {
    draw(percent)
    await display.show()
    await sleep(50)
}
