import * as ds from "@devicescript/core"
import { type Display, type Image, Palette } from "@devicescript/graphics"
import { type Controller, PIXELS, WAIT } from "../controllers/controller.js"
import { SSD1306Controller, type SSD1306Options } from "../controllers/ssd1306.js"
import { ST7735Controller, type ST7735Options } from "../controllers/st7735.js"
import type { Plan } from "../display/driver.js"
import { ShapeDriver } from "../drawing/shape-driver.js"
import type { Bus } from "./bus.js"
import { ColorFrame, ImageFrame } from "./frame.js"
import { transposePages } from "./transpose.js"

abstract class BusDriver<F extends ImageFrame>
    extends ShapeDriver<Image, Palette, Promise<void>>
    implements Display
{
    protected readonly bus: Bus
    protected readonly pixels: F

    constructor(bus: Bus, controller: Controller, frame: F) {
        super(controller, frame)
        if (!bus?.queue) throw new Error("the first argument must be i2cBus() or spiBus()")
        this.bus = bus
        this.pixels = frame
    }

    protected override report(event: number): void {
        const observe = (ds as { _observeDisplay?: (driver: unknown, event: number) => void })
            ._observeDisplay
        if (observe) observe(this, event)
    }

    protected abstract sendLines(first: number, end: number): Promise<void>

    protected async run(plan: Plan): Promise<void> {
        const bus = this.bus
        const queue = bus.queue
        const turn = queue.issued++
        while (queue.serving !== turn) await ds.sleep(1)
        try {
            const steps = this.prepare(plan)
            if (steps.length > 0) bus.select(this.controller.spiHz)
            for (const step of steps) {
                if (step[0] === PIXELS) await this.sendLines(step[1], step[2])
                else if (step[0] === WAIT) await ds.sleep(step[1])
                else await bus.sendStep(step)
            }
            this.confirm()
        } finally {
            await bus.deselect()
            queue.serving++
            // I2C never yields, nor does an unchanged frame, and the VM kills a loop that doesn't.
            await ds.sleep(1)
        }
    }
}

/** A monochrome OLED on I2C or SPI, at 1 bit a pixel. */
export class SSD1306 extends BusDriver<ImageFrame> {
    constructor(bus: Bus, options?: SSD1306Options) {
        const controller = new SSD1306Controller(options ?? {}, false)
        super(bus, controller, new ImageFrame(controller, Palette.monochrome()))
    }

    /**
     * Sets the brightness, from 0 to 255.
     * @devsWhenUsed
     */
    async setContrast(level: number): Promise<void> {
        const controller = this.controller as SSD1306Controller
        await this.run(steps => controller.setContrast(steps, level))
    }

    protected async sendLines(first: number, end: number): Promise<void> {
        const { sent, stride } = this.pixels
        if (this.controller.transposed) {
            const pages = transposePages(sent.buffer, this.height, first, end)
            await this.bus.sendData(pages, 0, pages.length)
        } else {
            await this.bus.sendData(sent.buffer, first * stride, (end - first) * stride)
        }
    }
}

/** A colour TFT on SPI, at 4 bits a pixel through a palette of 16 colours. */
export class ST7735 extends BusDriver<ColorFrame> {
    constructor(bus: Bus, options?: ST7735Options) {
        const controller = new ST7735Controller(options ?? {}, false)
        super(bus, controller, new ColorFrame(controller))
        if (!bus.sendColors) throw new Error("an ST7735 has no I2C; use spiBus()")
    }

    protected async sendLines(first: number, end: number): Promise<void> {
        const frame = this.pixels
        await this.bus.sendColors?.(frame.columns(frame.sent, first, end), frame.sentPalette)
    }
}
