// The library as DeviceScript sees it.

export type { Bus } from "./devicescript/buses/bus.js"
export { type I2CBusOptions, i2cBus } from "./devicescript/buses/i2c.js"
export { type SPIBus, spiBus } from "./devicescript/buses/spi.js"
export type { SPIBusOptions } from "./devicescript/buses/spi-options.js"
export * from "./devicescript/drawing/index.js"
export * from "./devicescript/oled.js"
export * from "./devicescript/tft.js"
export * from "./gauge/gauge.js"
