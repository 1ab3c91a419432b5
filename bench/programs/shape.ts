// One call of one shape. Input: screen, shape, cache, earlier draws, and the shape's arguments.

import * as ds from "@devicescript/core"
import { i2cBus, type SPIBusOptions, SSD1306, ST7735, setShapeCache, spiBus } from "../../src/index"
import { countTurns, input, mark, padding } from "./probe"

const TIMED_CALLS = 4

const display =
    input(0) === 0
        ? new SSD1306(i2cBus())
        : new ST7735(spiBus({} as SPIBusOptions), { rotation: input(0) === 1 ? 0 : 90 })
const image = display.image
const [a, b, c, d, e, f] = [4, 5, 6, 7, 8, 9].map(index => input(index))

const draw = [
    () => {},
    () => image.drawCircle(a, b, c, 1),
    () => image.fillCircle(a, b, c, 1),
    () => display.drawCircle(a, b, c),
    () => display.fillCircle(a, b, c),
    () => display.fillRing(a, b, c, d),
    () => display.drawArc(a, b, c, d, e),
    () => display.fillArc(a, b, c, d, e, f),
    () => display.drawEllipse(a, b, c, d),
    () => display.fillEllipse(a, b, c, d),
    () => display.drawRoundRect(a, b, c, d, e),
    () => display.fillRoundRect(a, b, c, d, e),
][input(1)]

setShapeCache(input(2) === 1)
for (let i = 0; i < input(3); i++) draw()
await ds.sleep(1)
if (padding >= 0) {
    draw()
    countTurns()
}
for (let round = 0; round < 25; round++) {
    mark("start", "")
    for (let i = 0; i < TIMED_CALLS; i++) draw()
    mark("draw", "")
    await ds.sleep(1)
}
ds.restart()
