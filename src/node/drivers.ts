import { type Controller, DATA, PIXELS, RESET, WAIT } from "../controllers/controller.js"
import { SSD1306Controller, type SSD1306Options } from "../controllers/ssd1306.js"
import { ST7735Controller, type ST7735Options } from "../controllers/st7735.js"
import type { Plan } from "../display/driver.js"
import type { Palette } from "../display/palette.js"
import { ShapeDriver } from "../drawing/shape-driver.js"
import type { Image } from "./drawing/image.js"
import { NodeFrame } from "./frame.js"

/** A connection to a simulated panel, from `panel.bus()`. Its members are private to this library. */
export interface Bus {
    readonly kind: "i2c" | "spi"
    select(defaultHz: number): void
    deselect(completed: boolean): void
    send(isData: boolean, bytes: Uint8Array): void
    setReset(high: boolean): void
    wait(ms: number): void
}

abstract class BusDriver extends ShapeDriver<Image, Palette, Promise<void>> {
    constructor(
        private readonly bus: Bus,
        controller: Controller,
        private readonly pixels = new NodeFrame(controller),
    ) {
        super(controller, pixels)
        if (!bus?.kind)
            throw new Error("in Node the first argument must be a simulated panel's bus()")
    }

    /** A simulated bus takes no real time, so operations cannot overlap and need no queue. */
    protected async run(plan: Plan): Promise<void> {
        const steps = this.prepare(plan)
        let completed = false
        this.bus.select(this.controller.spiHz)
        try {
            for (const [kind, ...values] of steps) {
                if (kind === PIXELS) this.bus.send(true, this.pixels.encode(values[0], values[1]))
                else if (kind === WAIT) this.bus.wait(values[0])
                else if (kind === RESET) this.bus.setReset(values[0] === 1)
                else this.bus.send(kind === DATA, Uint8Array.from(values))
            }
            this.confirm()
            completed = true
        } finally {
            this.bus.deselect(completed)
        }
    }
}

/** A monochrome OLED on I2C or SPI, at 1 bit a pixel. */
export class SSD1306 extends BusDriver {
    constructor(bus: Bus, options?: SSD1306Options) {
        super(bus, new SSD1306Controller(options ?? {}, false))
    }

    /** Sets the brightness, from 0 to 255. */
    setContrast(level: number): Promise<void> {
        return this.run(steps => (this.controller as SSD1306Controller).setContrast(steps, level))
    }
}

/** A colour TFT on SPI, at 4 bits a pixel through a palette of 16 colours. */
export class ST7735 extends BusDriver {
    constructor(bus: Bus, options?: ST7735Options) {
        super(bus, new ST7735Controller(options ?? {}, false))
        if (bus.kind !== "spi") throw new Error("an ST7735 has no I2C; use an SPI bus")
    }
}
