// A gauge that is cleared and redrawn for each frame, as a yardstick for arcs and for the simulator.

import { sleep } from "@devicescript/core"
import { pins } from "@dsboard/pico"
import { ST7735, spiBus } from "midpoint-display"

const TRACK = 12
const LEVEL = 7
const START = 135
const SWEEP = 270

const bus = spiBus({
    sck: pins.GP18,
    mosi: pins.GP19,
    cs: pins.GP17,
    dc: pins.GP20,
    reset: pins.GP21,
})
const display = new ST7735(bus)
await display.init()

for (let percent = 0; percent <= 100; percent += 4) {
    const angle = START + (SWEEP * percent) / 100
    display.clear()
    // Adjoining arcs share no pixel and leave no gap.
    display.fillArc(64, 80, 44, 56, START, angle, LEVEL)
    display.fillArc(64, 80, 44, 56, angle, START + SWEEP, TRACK)
    display.drawArc(64, 80, 60, START, START + SWEEP)
    display.image.printCenter(`${percent}%`, 76, 1)
    await display.show()
    await sleep(60)
}
