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

type Draw = (graphics: Graphics, ...values: unknown[]) => void
type Method = (this: BusDriver, ...values: unknown[]) => void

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
const methods = BusDriver.prototype as unknown as Record<string, Method>

// Seven values are the most that a shape takes. Naming them spares the loop that `...` becomes.
Object.keys(shapes).forEach(name => {
    const shape = shapes[name as keyof typeof shapes]
    const draw: Draw = (graphics, a, b, c, d, e, f, g) =>
        drawOn(graphics, shape, [a, b, c, d, e, f, g])
    exports[name] = draw
    methods[name] ||= function (a, b, c, d, e, f, g): void {
        draw(this.image, a, b, c, d, e, f, g)
    }
})

Object.assign(exports, {
    SSD1306,
    ST7735,
    i2cBus,
    spiBus,
    drawTestPicture: (graphics: Graphics): void => drawOn(graphics, drawTestPicture, []),
})
