// One call of one shape. Input: width, height, bits a pixel, shape, cache (0, 1 or its bytes), earlier
// draws, colour (-1 for an ink), turns of a loop to waste before a single call, and the shape's arguments.

import * as ds from "@devicescript/core"
import { Image } from "@devicescript/graphics"
import { type SPIBusOptions, ST7735, setShapeCache, spiBus } from "../../src/index"
import { countTurns, input, mark, padding } from "./probe"

const TIMED_CALLS = 4
const LABEL = 17
const LABEL_LINE = "Wm8% of 21.5 and so on, "

const image = Image.alloc(input(0), input(1), input(2) as 1 | 4)
const display = new ST7735(spiBus({} as SPIBusOptions), { width: 16, height: 16 })
display.image = image
const color = input(6) < 0 ? display.smoothColor(1, 0xffffff) : input(6)
const [a, b, c, d, e] = [8, 9, 10, 11, 12].map(index => input(index))
let f = input(13)

// A label's arguments are its centre, its size, the characters of a line, and its lines.
let text = ""
if (input(3) === LABEL) {
    let line = ""
    while (line.length < d) line += LABEL_LINE
    text = line = line.slice(0, d)
    for (let count = 1; count < e; count++) text += `\n${line}`
}

const draw = [
    () => {},
    () => image.drawCircle(a, b, c, color),
    () => image.fillCircle(a, b, c, color),
    () => display.drawCircle(a, b, c, color),
    () => display.fillCircle(a, b, c, color),
    () => display.fillRing(a, b, c, d, color),
    () => display.drawArc(a, b, c, d, e, color),
    () => display.fillArc(a, b, c, d, e, f, color),
    () => display.fillRoundArc(a, b, c, d, e, f, color),
    () => display.drawEllipse(a, b, c, d, color),
    () => display.fillEllipse(a, b, c, d, color),
    () => display.drawRoundRect(a, b, c, d, e, color),
    () => display.fillRoundRect(a, b, c, d, e, color),
    () => display.fillRect(a, b, c, d, color),
    () => display.drawLine(a, b, c, d, color),
    () => display.drawRadial(a, b, c, d, e, color),
    () => display.fillTriangle(a, b, c, d, e, f, color),
    () => display.drawLabel(text, a, b, color, c),
    () => display.fillNeedle(a, b, c, d, e, f, color),
][input(3)]

setShapeCache(input(4) > 1 ? input(4) : input(4) === 1)
let wasted = input(7)
// As on a gauge, the earlier arcs end at other angles.
for (let i = input(5); i >= 0; i--) {
    f = input(13) - i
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
