// A thermostat on an ST7735. The needle and the number show an SHT30's reading, and the arc shows
// the target. Each press of a button, between GP14 and ground, raises the target by a degree.

import { sleep } from "@devicescript/core"
import { startSHT30 } from "@devicescript/drivers"
import { configureHardware, startButton } from "@devicescript/servers"
import { pins } from "@dsboard/pico"
import { dialAngle, pointOnCircle, ST7735, setShapeCache, spiBus } from "midpoint-display"

const X = 64
const Y = 64
const COLDEST = 10
const WARMEST = 30

configureHardware({ i2c: { pinSDA: pins.GP4, pinSCL: pins.GP5 } })
const { temperature } = await startSHT30()
const button = startButton({ pin: pins.GP14 })
const display = new ST7735(
    spiBus({ sck: pins.GP18, mosi: pins.GP19, cs: pins.GP17, dc: pins.GP20, reset: pins.GP21 }),
)

// Each ink takes three of the 16 palette entries, and fades into entry 0.
display.palette.setAt(0, 0x0b1020)
const white = display.smoothColor(1, 0xf8fafc)
const slate = display.smoothColor(4, 0x2b3650)
const amber = display.smoothColor(7, 0xfbbf24)
const blue = display.smoothColor(10, 0x38bdf8)
const grey = 13
display.palette.setAt(grey, 0x8592ad)
setShapeCache(7000)

let target = 23
button.down.subscribe(() => {
    target = target < WARMEST ? target + 1 : COLDEST
})

function angleOf(degrees: number): number {
    return dialAngle(degrees, COLDEST, WARMEST, 135, 405)
}

function drawTarget(accent: number): void {
    display.fillRoundArc(X, Y, 48, 56, 135, 405, slate)
    display.fillRoundArc(X, Y, 48, 56, 135, angleOf(target), accent)
    display.fillRect(X - 22, 98, 44, 8, 0)
    display.drawLabel(`set ${target}°`, X, 102, accent)
}

function drawReading(degrees: number): void {
    const angle = angleOf(degrees)
    const tip = pointOnCircle(X, Y, 32, angle)
    const { x, y } = pointOnCircle(0, 0, 2, angle + 90)
    display.fillCircle(X, Y, 33, 0)
    display.fillTriangle(tip.x, tip.y, X + x, Y + y, X - x, Y - y, white)
    display.fillCircle(X, Y, 4, 1)
    display.fillRect(0, 122, 128, 24, 0)
    const tenths = Math.round(10 * degrees)
    display.drawLabel(`${tenths / 10}${tenths % 10 ? "" : ".0"}°`, X, 134, white, 3)
}

for (let tick = 0; tick <= 10; tick++) {
    display.drawRadial(X, Y, tick % 5 ? 40 : 36, 43, 135 + 27 * tick, grey)
}

await display.init()
let drawn = ""
while (true) {
    const reading = await temperature.reading.read()
    const accent = reading < target ? amber : blue
    // The arcs take longest, so they are drawn only when they change.
    if (drawn !== `${target} ${accent}`) drawTarget(accent)
    drawn = `${target} ${accent}`
    drawReading(reading)
    await display.show()
    await sleep(10)
}
