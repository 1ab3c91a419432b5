// Series of circles, ours and the stock routine's in turn. Input: screen, cache, first and last
// radius, and the calls between two yields.

import * as ds from "@devicescript/core"
import { i2cBus, type SPIBusOptions, SSD1306, ST7735, setShapeCache, spiBus } from "../../src/index"
import { input, mark } from "./probe"

const CALLS = 480

const display = input(0) === 0 ? new SSD1306(i2cBus()) : new ST7735(spiBus({} as SPIBusOptions))
const image = display.image
setShapeCache(input(1) === 1)

/** One radius moves about; several share the screen's centre; a huge one shows only its top. */
function circle(index: number): number[] {
    const first = input(2)
    const r = first + (index % (input(3) - first + 1))
    if (r > 1000) return [64, r + 30, r]
    if (first === input(3)) return [30 + ((index * 7) % 68), 30 + (index % (image.height - 60)), r]
    return [image.width >> 1, image.height >> 1, r]
}

function compare(from: number): void {
    const circles: number[][] = []
    for (let i = 0; i < input(4); i++) circles.push(circle(from + i))
    mark("start", "")
    for (const at of circles) image.drawCircle(at[0], at[1], at[2], 1)
    mark("stock", "")
    mark("start", "")
    for (const at of circles) display.drawCircle(at[0], at[1], at[2])
    mark("ours", "")
}

for (let done = 0; done < Math.min(CALLS, 40 * input(4)); done += input(4)) {
    compare(done)
    await ds.sleep(1)
}
ds.restart()
