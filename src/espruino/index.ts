// biome-ignore-all lint/complexity/noArguments: each parameter costs a variable in each function

// The module as Espruino sees it. It assigns to `exports` itself, because Espruino lacks the
// built-ins that a bundler's own export code calls.

import {
    drawArc,
    drawCircle,
    drawEllipse,
    drawRoundRect,
    fillArc,
    fillCircle,
    fillEllipse,
    fillRing,
    fillRoundRect,
} from "../display/shapes.js"
import { drawTestPicture } from "../display/test-picture.js"
import { i2cBus, spiBus } from "./buses.js"
import { drawOn } from "./canvas.js"
import { BusDriver, SSD1306, ST7735 } from "./drivers.js"

const shapes = {
    drawArc,
    drawCircle,
    drawEllipse,
    drawRoundRect,
    fillArc,
    fillCircle,
    fillEllipse,
    fillRing,
    fillRoundRect,
}
const methods = BusDriver.prototype as unknown as Record<string, unknown>

Object.keys(shapes).forEach(name => {
    const shape = shapes[name as keyof typeof shapes]
    exports[name] = function (graphics: Graphics): void {
        drawOn(graphics, shape, arguments, 1)
    }
    methods[name] ||= function (this: BusDriver): void {
        drawOn(this.image, shape, arguments, 0)
    }
})

Object.assign(exports, {
    SSD1306,
    ST7735,
    i2cBus,
    spiBus,
    drawTestPicture: (graphics: Graphics): void => drawOn(graphics, drawTestPicture, [], 0),
})
