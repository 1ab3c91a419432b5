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
setShapeCache(5000)

let target = 23
button.down.subscribe(() => {
    target = target < WARMEST ? target + 1 : COLDEST
})

function angleOf(degrees: number): number {
    return dialAngle(degrees, COLDEST, WARMEST, 135, 405)
}

function draw(reading: number): void {
    const accent = reading < target ? amber : blue
    display.clear()
    display.fillRoundArc(X, Y, 48, 56, 135, 405, slate)
    display.fillRoundArc(X, Y, 48, 56, 135, angleOf(target), accent)
    for (let tick = 0; tick <= 10; tick++) {
        display.drawRadial(X, Y, tick % 5 ? 40 : 36, 43, 135 + 27 * tick, grey)
    }

    const angle = angleOf(reading)
    const tip = pointOnCircle(X, Y, 33, angle)
    const left = pointOnCircle(X, Y, 2, angle - 90)
    const right = pointOnCircle(X, Y, 2, angle + 90)
    display.fillTriangle(tip.x, tip.y, left.x, left.y, right.x, right.y, white)
    display.fillCircle(X, Y, 4, 1)

    const tenths = Math.abs(Math.round(10 * reading))
    display.drawLabel(`set ${target}°`, X, 100, accent)
    display.drawLabel(
        `${reading < 0 ? "-" : ""}${Math.floor(tenths / 10)}.${tenths % 10}°`,
        X + 3,
        134,
        white,
        3,
    )
}

await display.init()
while (true) {
    draw(await temperature.reading.read())
    await display.show()
    await sleep(10)
}
