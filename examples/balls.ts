// Bouncing balls on an ST7735. Each frame is redrawn whole, and show() sends only what moved.

import { sleep } from "@devicescript/core"
import { pins } from "@dsboard/pico"
import { ST7735, spiBus } from "midpoint-display"

const bus = spiBus({
    sck: pins.GP18,
    mosi: pins.GP19,
    cs: pins.GP17,
    dc: pins.GP20,
    reset: pins.GP21,
})
const display = new ST7735(bus)
await display.init()

const balls = [
    { x: 20, y: 30, dx: 2, dy: 3, r: 8, color: 2 },
    { x: 90, y: 60, dx: -3, dy: 2, r: 12, color: 7 },
    { x: 50, y: 120, dx: 1, dy: -4, r: 16, color: 9 },
]

while (true) {
    display.clear()
    for (const ball of balls) {
        if (ball.x + ball.dx < ball.r || ball.x + ball.dx >= display.width - ball.r) ball.dx *= -1
        if (ball.y + ball.dy < ball.r || ball.y + ball.dy >= display.height - ball.r) ball.dy *= -1
        ball.x += ball.dx
        ball.y += ball.dy
        display.fillCircle(ball.x, ball.y, ball.r, ball.color)
    }
    await display.show()
    await sleep(25)
}
