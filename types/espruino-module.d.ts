// require("midpoint-display") on Espruino: what Node's version has, with a Graphics for an Image.

import type * as InNode from "../dist/device/runtimes/node/index.js"

declare const brand: unique symbol

/** From `i2cBus()` or `spiBus()`. */
interface Bus {
    readonly [brand]: true
}

interface SPIBus extends Bus {
    /** Runs a task while no display uses the port. */
    borrow<T>(task: () => T | Promise<T>): Promise<T>
}

interface Buses {
    i2cBus(options?: { i2c?: Pick<I2C, "writeTo">; address?: number; reset?: PinName }): Bus
    spiBus(options: {
        spi: Pick<SPI, "write">
        dc: PinName
        cs?: PinName
        reset?: PinName
        backlight?: PinName
        /** For a backlight that a low pin lights. */
        backlightActiveLow?: boolean
        hz?: number
    }): SPIBus
}

type Display<Driver> = Omit<Driver, "image"> & { readonly image: Graphics }

type OnEspruino<Export> = Export extends new (
    bus: InNode.Bus,
    options?: infer Options,
) => infer Driver
    ? new (
          bus: Bus,
          options?: Options,
      ) => Display<Driver>
    : Export extends (image: infer First, ...rest: infer Rest) => infer Result
      ? [First] extends [{ bpp: number }]
          ? (image: Graphics, ...rest: Rest) => Result
          : Export
      : Export

interface Gauges {
    Gauge: new (
        display: { readonly image: Graphics },
        options?: InNode.GaugeOptions,
    ) => InNode.Gauge
    PrebuiltGauge: new (
        display: { readonly image: Graphics },
        face: InNode.PrebuiltFace,
        position?: { x?: number; y?: number },
    ) => InNode.PrebuiltGauge
}

type Shared = Omit<typeof InNode, "Image" | keyof Gauges>

declare const library: Buses & Gauges & { [Name in keyof Shared]: OnEspruino<Shared[Name]> }
export = library
