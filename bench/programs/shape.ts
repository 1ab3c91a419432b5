// One call of one shape. Input: screen, shape, cache (0, 1 or its bytes), earlier draws, six of the
// shape's arguments, and 1 if it is smooth plus twice the turns to waste before a single call.

import * as ds from "@devicescript/core"
import { i2cBus, type SPIBusOptions, SSD1306, ST7735, setShapeCache, spiBus } from "../../src/index"
import { countTurns, input, mark, padding } from "./probe"

const TIMED_CALLS = 4

const display =
    input(0) === 0
        ? new SSD1306(i2cBus())
        : new ST7735(spiBus({} as SPIBusOptions), { rotation: input(0) === 1 ? 0 : 90 })
const image = display.image
const [a, b, c, d, e] = [4, 5, 6, 7, 8].map(index => input(index))
let f = input(9)
const isSmooth = input(10) & 1
const ink = isSmooth ? display.smoothColor(1, 0xffffff) : 1
let text = ""
if (input(1) === 17) while (text.length < d) text += "Wm8%"

const crisp = [
    () => {},
    () => image.drawCircle(a, b, c, 1),
    () => image.fillCircle(a, b, c, 1),
    () => display.drawCircle(a, b, c),
    () => display.fillCircle(a, b, c),
    () => display.fillRing(a, b, c, d),
    () => display.drawArc(a, b, c, d, e),
    () => display.fillArc(a, b, c, d, e, f),
    () => display.fillRoundArc(a, b, c, d, e, f),
    () => display.drawEllipse(a, b, c, d),
    () => display.fillEllipse(a, b, c, d),
    () => display.drawRoundRect(a, b, c, d, e),
    () => display.fillRoundRect(a, b, c, d, e),
    () => display.fillRect(a, b, c, d),
    () => display.drawLine(a, b, c, d),
    () => display.drawRadial(a, b, c, d, e),
    () => display.fillTriangle(a, b, c, d, e, f),
    () => display.drawLabel(text, a, b, 1, c),
]
const smooth = [
    () => display.drawCircle(a, b, c, ink),
    () => display.fillCircle(a, b, c, ink),
    () => display.fillRing(a, b, c, d, ink),
    () => display.drawArc(a, b, c, d, e, ink),
    () => display.fillArc(a, b, c, d, e, f, ink),
    () => display.fillRoundArc(a, b, c, d, e, f, ink),
]
const draw = isSmooth ? smooth[input(1) - 3] : crisp[input(1)]

setShapeCache(input(2) > 1 ? input(2) : input(2) === 1)
let wasted = input(10) >> 1
// As on a gauge, the earlier arcs end at other angles.
for (let i = input(3); i >= 0; i--) {
    f = input(9) - i
    if (i > 0) draw()
    await ds.sleep(1)
}
if (padding >= 0) {
    draw()
    countTurns()
}
if (wasted) {
    while (wasted > 0) wasted--
    draw()
    ds.restart()
}
for (let round = 0; round < 25; round++) {
    mark("start", "")
    for (let i = 0; i < TIMED_CALLS; i++) draw()
    mark("draw", "")
    await ds.sleep(1)
}
ds.restart()
