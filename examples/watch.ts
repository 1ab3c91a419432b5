// A watch face on the round GC9A01, which starts at ten past ten. Its second hand sweeps.

import { millis } from "@devicescript/core"
import { pins } from "@dsboard/pico"
import { GC9A01, pointOnCircle, spiBus } from "midpoint-display"

const CENTRE = 120

const display = new GC9A01(
    spiBus({ sck: pins.GP18, mosi: pins.GP19, cs: pins.GP17, dc: pins.GP20, reset: pins.GP21 }),
)

// Each ink takes three of the 16 palette entries, and fades into entry 0.
display.palette.setAt(0, 0x0b1020)
const white = display.smoothColor(1, 0xf8fafc)
const slate = display.smoothColor(4, 0x2b3650)
const coral = display.smoothColor(7, 0xfb7185)
const teal = display.smoothColor(10, 0x2dd4bf)
const grey = 13
display.palette.setAt(grey, 0x8592ad)

/** The rim takes several frames' time to draw, and the hands never reach it. */
async function drawRim(): Promise<void> {
    display.fillRing(CENTRE, CENTRE, 112, 115, teal)
    await display.show()
    for (let minute = 0; minute < 60; minute++) {
        if (minute % 5) display.drawRadial(CENTRE, CENTRE, 102, 106, 6 * minute, grey)
        else {
            const mark = pointOnCircle(CENTRE, CENTRE, 103, 6 * minute)
            display.fillCircle(mark.x, mark.y, minute % 15 ? 2 : 4, white)
        }
    }
}

function drawHand(turns: number, length: number, halfWidth: number): void {
    const angle = 360 * turns - 90
    const tip = pointOnCircle(CENTRE, CENTRE, length, angle)
    const { x, y } = pointOnCircle(0, 0, halfWidth, angle + 90)
    display.fillTriangle(tip.x, tip.y, CENTRE + x, CENTRE + y, CENTRE - x, CENTRE - y, white)
}

function draw(seconds: number): void {
    // The runtime's own disc is a little small, which does not matter for rubbing out, and quick.
    display.image.fillCircle(CENTRE, CENTRE, 96, 0)
    display.fillRing(CENTRE, 172, 20, 24, slate)
    display.fillRoundArc(CENTRE, 172, 20, 24, -90, 6 * (seconds % 60) - 90, teal)
    display.drawLabel(Math.floor(seconds) % 60, CENTRE, 172, white, 2)
    drawHand(seconds / 43200, 56, 5)
    drawHand(seconds / 3600, 88, 4)
    display.drawRadial(CENTRE, CENTRE, -18, 92, 6 * seconds - 90, coral)
    display.fillCircle(CENTRE, CENTRE, 6, coral)
}

await display.init()
await drawRim()
while (true) {
    draw(10 * 3600 + 10 * 60 + millis() / 1000)
    await display.show()
}
