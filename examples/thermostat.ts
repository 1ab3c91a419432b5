// A thermostat on an ST7735. The gauge shows an SHT30's reading. The mark beside it is the target,
// amber while heating. Each press of a button, between GP14 and ground, raises that by a degree.

import { sleep } from "@devicescript/core"
import { startSHT30 } from "@devicescript/drivers"
import { configureHardware, startButton } from "@devicescript/servers"
import { pins } from "@dsboard/pico"
import { dialAngle, ERASE, Gauge, ST7735, spiBus } from "midpoint-display"
import { label } from "./generated/label.js"
import { medium } from "./generated/medium.js"

const X = 64
const Y = 68
const COLDEST = 10
const WARMEST = 30

configureHardware({ i2c: { pinSDA: pins.GP4, pinSCL: pins.GP5 } })
const { temperature } = await startSHT30()
const button = startButton({ pin: pins.GP14 })
const display = new ST7735(
    spiBus({ sck: pins.GP18, mosi: pins.GP19, cs: pins.GP17, dc: pins.GP20, reset: pins.GP21 }),
)

// Inks fade into entry 0, so it is set first.
display.palette.setAt(0, 0x0b1020)
const amber = display.ink(0xfbbf24)
const blue = display.ink(0x38bdf8)
const gauge = new Gauge(display, {
    cx: X,
    cy: Y,
    radius: 56,
    min: COLDEST,
    max: WARMEST,
    color: 0xf8fafc,
    decimals: 1,
    font: medium,
})

let target = 23
button.down.subscribe(() => {
    target = target < WARMEST ? target + 1 : COLDEST
})

/** Outside the gauge's disc, which is the gauge's alone. */
function drawMark(degrees: number, color: number): void {
    display.fillRadial(X, Y, 58, 63, dialAngle(degrees, COLDEST, WARMEST, 135, 405), 5, color)
}

let drawn = { target, accent: 0 }
function drawTarget(accent: number): void {
    if (drawn.target === target && drawn.accent === accent) return
    drawMark(drawn.target, ERASE)
    drawMark(target, accent)
    display.fillRect(0, 130, display.width, label.height, 0)
    display.drawText(`Set ${target}°C`, X, 130, accent, { font: label, align: "center" })
    drawn = { target, accent }
}

await display.init()
while (true) {
    const reading = await temperature.reading.read()
    await gauge.draw(reading)
    drawTarget(reading < target ? amber : blue)
    await display.show()
    await sleep(10)
}
