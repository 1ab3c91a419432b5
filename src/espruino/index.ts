// The module as Espruino sees it. It assigns to `exports` itself, because Espruino lacks the
// built-ins that a bundler's own export code calls.

import { i2cBus, spiBus } from "./buses.js"
import { addDrawing } from "./drawing/index.js"
import { BusDriver, SSD1306, ST7735 } from "./drivers.js"

addDrawing(BusDriver.prototype as unknown as Record<string, unknown>)
Object.assign(exports, { SSD1306, ST7735, i2cBus, spiBus })
