// A clock that starts at ten past ten, on an SSD1306.

import { millis, sleep } from "@devicescript/core"
import { configureHardware } from "@devicescript/servers"
import { pins } from "@dsboard/pico"
import { i2cBus, pointOnCircle, SSD1306 } from "midpoint-display"

const X = 64
const Y = 32
const START = 10 * 3600 + 10 * 60

configureHardware({ i2c: { pinSDA: pins.GP4, pinSCL: pins.GP5, kHz: 400 } })
const display = new SSD1306(i2cBus())

// The face never changes, so it is drawn once and copied.
display.drawCircle(X, Y, 31)
for (let hour = 0; hour < 12; hour++) display.drawRadial(X, Y, hour % 3 ? 27 : 25, 28, 30 * hour)
const face = display.image.clone()

function drawHand(angle: number, length: number, halfWidth: number): void {
    const tip = pointOnCircle(X, Y, length, angle)
    const side = pointOnCircle(0, 0, halfWidth, angle + 90)
    display.fillTriangle(tip.x, tip.y, X + side.x, Y + side.y, X - side.x, Y - side.y)
}

function draw(seconds: number): void {
    display.image.drawImage(face, 0, 0)
    drawHand(Math.round(seconds / 120) - 90, 12, 2)
    drawHand(Math.round(seconds / 10) - 90, 20, 1)
    display.drawRadial(X, Y, -6, 23, 6 * (seconds % 60) - 90)
    display.fillCircle(X, Y, 2)
}

await display.init()
while (true) {
    draw((START + Math.floor(millis() / 1000)) % 43200)
    await display.show()
    await sleep(1000 - (millis() % 1000))
}
