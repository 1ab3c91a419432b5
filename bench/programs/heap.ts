// The heap after an animation. Input: screen (negative for none), frames, cache, partial updates,
// and the first of the 17 radii that the cache is left with.

import { i2cBus, SSD1306, ST7735, setShapeCache, spiBus } from "../../src/index"
import { installIdleBus, wires } from "./idle-bus"
import { dumpHeap, input } from "./probe"

let display: SSD1306 | ST7735

async function animate(): Promise<void> {
    const options = { partialUpdates: input(3) === 1 }
    const bus = input(0) === 0 ? i2cBus() : spiBus(wires)
    display = input(0) === 0 ? new SSD1306(bus, options) : new ST7735(bus, options)
    await display.init()
    for (let frame = 0; frame < input(1); frame++) {
        display.clear()
        // Every ten frames these fill the cache's slots and its bytes, and then turn it over.
        for (let i = 0; i < 2 * 17; i++) {
            display.drawCircle(frame % 128, 32, (i >> 1) + (frame % 10 < 5 ? 40 : input(4)))
        }
        await display.show()
    }
}

installIdleBus()
setShapeCache(input(2) === 1)
if (input(0) >= 0) await animate()
dumpHeap()
