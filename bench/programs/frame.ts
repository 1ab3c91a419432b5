// One frame's opcodes. Input: screen, whether the driver is the stock one, scene, frame number,
// and whether to count show().

import * as ds from "@devicescript/core"
import { SSD1306Driver, ST7735Driver } from "@devicescript/drivers"
import { type Display, Image } from "@devicescript/graphics"
import { fillCircle, i2cBus, SSD1306, ST7735, spiBus } from "../../src/index"
import { installIdleBus, stopYielding, wires } from "./idle-bus"
import { countTurns, input } from "./probe"
import { drawScene } from "./scenes"

function connect(): Display {
    if (input(1) === 1) {
        if (input(0) === 0) return new SSD1306Driver({ width: 128, height: 64 })
        return new ST7735Driver(Image.alloc(128, 160, 4), { dc: wires.dc, cs: wires.cs })
    }
    if (input(0) === 0) return new SSD1306(i2cBus())
    return new ST7735(spiBus(wires))
}

installIdleBus()
const display = connect()
const image = display.image
const ball =
    input(1) === 1
        ? (x: number, y: number) => image.fillCircle(x, y, 8, 1)
        : (x: number, y: number) => fillCircle(image, x, y, 8)
const [scene, frame, counted] = [2, 3, 4].map(index => input(index))

await display.init()
for (let i = 0; i < frame; i++) {
    drawScene(image, scene, i, ball)
    await display.show()
}
drawScene(image, scene, frame, ball)
await ds.sleep(1)
stopYielding()
if (counted) await display.show()
countTurns()
