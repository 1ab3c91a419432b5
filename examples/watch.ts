// A watch face on the round GC9A01, which starts at ten past ten. Its second hand sweeps.

import { millis, sleep } from "@devicescript/core"
import { pins } from "@dsboard/pico"
import { ERASE, GC9A01, pointOnCircle, spiBus } from "midpoint-display"
import { label } from "./generated/label.js"

const CENTRE = 120
const START = 10 * 3600 + 10 * 60

const display = new GC9A01(
    spiBus({ sck: pins.GP18, mosi: pins.GP19, cs: pins.GP17, dc: pins.GP20, reset: pins.GP21 }),
)

// Inks fade into entry 0, so it is set first.
display.palette.setAt(0, 0x0b1020)
const white = display.ink(0xf8fafc)
const grey = display.ink(0x8592ad)
const coral = display.ink(0xfb7185)
const hub = display.color(0xfb7185)
const teal = display.ink(0x2dd4bf)

/** The face takes several frames' time to draw, and the hands never reach it. */
async function drawFace(): Promise<void> {
    display.fillRing(CENTRE, CENTRE, 114, 116, teal)
    for (let minute = 1; minute <= 60; minute++) {
        const angle = 6 * minute - 90
        if (minute % 5) display.fillRadial(CENTRE, CENTRE, 106, 110, angle, 1, grey)
        else {
            display.fillRadial(CENTRE, CENTRE, 104, 110, angle, 3, white)
            const { x, y } = pointOnCircle(CENTRE, CENTRE, 89, angle)
            display.drawText(`${minute / 5}`, x, y, white, {
                font: label,
                align: "center",
                baseline: "middle",
            })
            // A program must not draw for long without yielding.
            await sleep(0)
        }
    }
}

/** The hour and minute hands, which move once in ten seconds. */
function drawHands(seconds: number, color: number): void {
    const time = seconds - (seconds % 10)
    display.fillNeedle(CENTRE, CENTRE, 0, 48, time / 120 - 90, 9, color)
    display.fillNeedle(CENTRE, CENTRE, 0, 72, time / 10 - 90, 7, color)
}

function drawSecondHand(seconds: number, color: number): void {
    display.fillRadial(CENTRE, CENTRE, -16, 74, 6 * seconds - 90, 2, color)
}

let drawn = START
function draw(seconds: number): void {
    drawSecondHand(drawn, ERASE)
    if (Math.floor(seconds / 10) !== Math.floor(drawn / 10)) drawHands(drawn, ERASE)
    drawHands(seconds, white)
    drawSecondHand(seconds, coral)
    // The hub's edge would fade into the background over the hands, so it is aliased.
    display.fillCircle(CENTRE, CENTRE, 5, hub)
    drawn = seconds
}

await display.init()
await drawFace()
while (true) {
    draw((START + millis() / 1000) % 43200)
    await display.show()
}
