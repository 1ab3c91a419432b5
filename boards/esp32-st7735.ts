// A 128x160 ST7735 on SPI, on an ESP32 DevKitC.

import { pins } from "@dsboard/esp32_devkit_c"
import { ST7735, spiBus } from "../src/index"

const bus = spiBus({ sck: pins.P18, mosi: pins.P23, cs: pins.P25, dc: pins.P26, reset: pins.P27 })
const display = new ST7735(bus, { panel: "128x160-black" })
await display.init()
for (let i = 0; i < 6; i++) display.drawCircle(64, 80, 60 - 6 * i, 2 + i)
display.fillArc(64, 80, 16, 24, -90, 180, 9)
display.fillCircle(64, 80, 10)
await display.show()
