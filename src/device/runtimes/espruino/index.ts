// The module as Espruino sees it. It assigns to `exports` itself, because Espruino lacks the
// built-ins that a bundler's own export code calls.

import type i2c from "./buses/i2c.part.js"
import type { I2CBusOptions } from "./buses/i2c.part.js"
import type spi from "./buses/spi.part.js"
import type { SPIBusOptions } from "./buses/spi.part.js"
import { addDrawing } from "./drawing/index.js"
import { BusDriver } from "./drivers.js"
import { Gauge } from "./gauge.js"
import { PrebuiltGauge } from "./prebuilt-gauge.js"

addDrawing(BusDriver.prototype as unknown as Record<string, unknown>)
Object.assign(exports, {
    // Like the drawing code, the classes take variables only once they are used.
    // biome-ignore lint/complexity/useArrowFunction: it is called with `new`
    Gauge: function (display: never, options?: object): Gauge {
        return new Gauge(display, options)
    },
    // biome-ignore lint/complexity/useArrowFunction: likewise
    PrebuiltGauge: function (display: never, face: never, position?: object): PrebuiltGauge {
        return new PrebuiltGauge(display, face, position)
    },
    i2cBus: (options?: I2CBusOptions) => part<typeof i2c>("i2c").i2cBus(options),
    spiBus: (options?: SPIBusOptions) => part<typeof spi>("spi").spiBus(options),
})
