// The library as DeviceScript sees it.

export type { SSD1306Options, SSD1306Panel } from "./controllers/ssd1306.js"
export type { ST7735Options, ST7735Panel } from "./controllers/st7735.js"
export type { Bus } from "./devicescript/bus.js"
export * from "./devicescript/drawing/index.js"
export { SSD1306, ST7735 } from "./devicescript/drivers.js"
export { type I2CBusOptions, i2cBus } from "./devicescript/i2c.js"
export { type SPIBusOptions, spiBus } from "./devicescript/spi.js"
