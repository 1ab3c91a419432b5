// The heap after an animation. Input: screen (negative for none), frames, cache, partial updates,
// and the first of the 17 radii that the cache is left with.

import {
    GC9A01,
    i2cBus,
    SH1106,
    SSD1306,
    ST7735,
    ST7789,
    setShapeCache,
    spiBus,
} from "../../src/index"
import { installIdleBus, wires } from "./idle-bus"
import { dumpHeap, input } from "./probe"

let display: SSD1306 | ST7735

/** In the order of HEAP_SCREENS in ../frames.js. */
function connect(screen: number, partialUpdates: boolean | undefined): typeof display {
    if (screen === 0) return new SSD1306(i2cBus(), { partialUpdates })
    if (screen === 1) return new ST7735(spiBus(wires), { partialUpdates })
    if (screen === 2) return new SH1106(i2cBus(), { partialUpdates }) as unknown as SSD1306
    if (screen === 3) return new ST7789(spiBus(wires), { partialUpdates, panel: "135x240" })
    if (screen === 4) return new ST7789(spiBus(wires), { partialUpdates })
    return new GC9A01(spiBus(wires), { partialUpdates })
}

async function animate(): Promise<void> {
    display = connect(input(0), input(3) === 1 ? undefined : false)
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
