// The library as DeviceScript sees it.

export * from "./device/gauge/gauge.js"
export * from "./device/prebuilt/gauge.js"
export type { Bus } from "./device/runtimes/devicescript/buses/bus.js"
export { type I2CBusOptions, i2cBus } from "./device/runtimes/devicescript/buses/i2c.js"
export { type SPIBus, spiBus } from "./device/runtimes/devicescript/buses/spi.js"
export type { SPIBusOptions } from "./device/runtimes/devicescript/buses/spi-options.js"
export * from "./device/runtimes/devicescript/drawing/index.js"
export * from "./device/runtimes/devicescript/oled.js"
export * from "./device/runtimes/devicescript/tft.js"
