// A 128x64 SH1106 on I2C, on a Raspberry Pi Pico.

import { configureHardware } from "@devicescript/servers"
import { pins } from "@dsboard/pico"
import { i2cBus, SH1106 } from "../src/index"

configureHardware({ i2c: { pinSDA: pins.GP4, pinSCL: pins.GP5, kHz: 400 } })

const display = new SH1106(i2cBus())
await display.init()
for (let r = 6; r <= 30; r += 8) display.drawCircle(64, 32, r)
display.fillCircle(16, 32, 10)
display.fillArc(112, 32, 6, 10, -90, 180)
await display.show()
