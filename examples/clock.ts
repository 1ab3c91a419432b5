// A clock that starts at ten past ten, on an SSD1306.

import { millis, sleep } from "@devicescript/core"
import { configureHardware } from "@devicescript/servers"
import { pins } from "@dsboard/pico"
import { i2cBus, SSD1306 } from "midpoint-display"
import { figures } from "./generated/figures.js"

const X = 32
const Y = 32
const START = 10 * 3600 + 10 * 60

configureHardware({ i2c: { pinSDA: pins.GP4, pinSCL: pins.GP5, kHz: 400 } })
const display = new SSD1306(i2cBus())

// The face never changes, so it is drawn once and copied.
display.drawCircle(X, Y, 31)
for (let hour = 0; hour < 12; hour++) display.drawRadial(X, Y, hour % 3 ? 27 : 25, 28, 30 * hour)
const face = display.image.clone()

function drawMinute(minutes: number): void {
    display.image.drawImage(face, 0, 0)
    display.fillNeedle(X, Y, 0, 14, minutes / 2 - 90, 4)
    display.fillNeedle(X, Y, 0, 22, 6 * minutes - 90, 3)
    display.fillCircle(X, Y, 2)

    const minute = minutes % 60
    const time = `${Math.floor(minutes / 60) || 12}:${minute < 10 ? "0" : ""}${minute}`
    display.drawText(time, 98, Y, 1, { font: figures, align: "center", baseline: "middle" })
}

// Likewise, all but the second hand is drawn once a minute.
const still = face.clone()
let drawnMinutes = -1

function draw(seconds: number): void {
    const minutes = Math.floor(seconds / 60)
    if (minutes !== drawnMinutes) {
        drawMinute(minutes)
        still.drawImage(display.image, 0, 0)
        drawnMinutes = minutes
    }
    display.image.drawImage(still, 0, 0)
    display.drawRadial(X, Y, -6, 23, 6 * (seconds % 60) - 90)
}

await display.init()
while (true) {
    draw((START + Math.floor(millis() / 1000)) % 43200)
    await display.show()
    await sleep(1000 - (millis() % 1000))
}
