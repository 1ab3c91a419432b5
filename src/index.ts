// The library as DeviceScript sees it.

export * from "./controllers/index.js"
export type { Bus } from "./devicescript/buses/bus.js"
export { type I2CBusOptions, i2cBus } from "./devicescript/buses/i2c.js"
export { type SPIBus, spiBus } from "./devicescript/buses/spi.js"
export type { SPIBusOptions } from "./devicescript/buses/spi-pins.js"
export * from "./devicescript/drawing/index.js"
export { SH1106, SSD1306 } from "./devicescript/oled.js"
export { GC9A01, ST7735, ST7789 } from "./devicescript/tft.js"
