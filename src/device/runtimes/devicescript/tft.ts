import * as ds from "@devicescript/core"
import type { Controller } from "../../controllers/controller.js"
import { BOXES, type Step } from "../../controllers/steps.js"
import { type GC9A01Options, gc9a01 } from "../../controllers/tft/gc9a01.js"
import { type ST7735Options, st7735 } from "../../controllers/tft/st7735.js"
import { type ST7789Options, st7789 } from "../../controllers/tft/st7789.js"
import type { TftController } from "../../controllers/tft/tft.js"
import type { Box } from "../../display/box.js"
import { boxesStep, namedColumns } from "../../display/dirty-region.js"
import { ESP32_S2_HEAP_BYTES, HEAP_BYTES, keepsCopy } from "../../display/memory.js"
import { dimmed } from "../../display/rgb.js"
import { BoxSender } from "./box-sender.js"
import { BusDriver } from "./bus-driver.js"
import type { Bus } from "./buses/bus.js"
import type { SPIBus } from "./buses/spi.js"
import { ImageBuffer } from "./frame-buffer.js"
import { Image, Palette } from "./graphics.js"

export type { GC9A01Options, GC9A01Panel } from "../../controllers/tft/gc9a01.js"
export type { ST7735Options, ST7735Panel } from "../../controllers/tft/st7735.js"
export type { ST7789Options, ST7789Panel } from "../../controllers/tft/st7789.js"

const PALETTE_BYTES = 16 * 3

function dimColors(channels: Buffer, contrast: number): Buffer {
    const result = Buffer.alloc(PALETTE_BYTES)
    for (let i = 0; i < PALETTE_BYTES; i++) result[i] = dimmed(channels[i], contrast)
    return result
}

abstract class TftDriver extends BusDriver {
    /** The palette, and the palette as last sent. Only images have a native `equals`. */
    private readonly colors: Image
    private readonly sentColors: Image
    /** Each is set by the method that needs it, so that other programs do not carry its code. */
    private dim?: typeof dimColors
    private boxSender?: BoxSender

    constructor(bus: Bus, controller: Controller) {
        const heap = ds._dcfgString("archId") === "esp32s2" ? ESP32_S2_HEAP_BYTES : HEAP_BYTES
        const copied = keepsCopy(controller, heap)
        super(bus, controller, new ImageBuffer(controller, Palette.arcade(), copied))
        if (!bus.deselect) throw new Error("a TFT has no I2C; use spiBus()")
        this.colors = Image.alloc(PALETTE_BYTES, 8, 1, this.palette.buffer)
        this.sentColors = Image.alloc(PALETTE_BYTES, 8, 1)
    }

    /** @devsWhenUsed */
    override async setContrast(level: number): Promise<void> {
        this.dim = dimColors
        await this.run(driver => driver.controller.setContrast(level))
    }

    /** @devsWhenUsed */
    override _reserveTile(): void {
        if (!this.boxSender)
            this.boxSender = new BoxSender(
                this.bus as SPIBus,
                this.controller as TftController,
                this.frame,
            )
    }

    /** @devsWhenUsed */
    async _showBoxes(boxes: (Box | undefined)[]): Promise<void> {
        await this.run(driver => [boxesStep(boxes, driver.height)])
    }

    protected async sendPixels(step: Step): Promise<boolean> {
        const { controller, frame } = this
        const bus = this.bus as SPIBus
        let colors = this.sentColors.buffer
        let all = step[1] === 1
        if (!this.colors.equals(this.sentColors)) {
            colors.blitAt(0, this.palette.buffer, 0, PALETTE_BYTES)
            all = true
        }
        if (this.dim) colors = this.dim(colors, controller.contrast ?? 255)
        if (step[1] === BOXES && !all)
            return await (this.boxSender as BoxSender).sendBoxes(step, colors)
        const hasCopy = frame.sent !== frame.pixels
        const lines = hasCopy || all ? frame.takeDirty(all) : namedColumns(step, this.width)
        // The firmware takes only even heights. The pixel that this adds lands beside the glass.
        const height = (this.height + 1) & ~1
        for (let i = 0; i < lines.length; i += 2) {
            const first = lines[i]
            const end = lines[i + 1]
            for (const command of controller.window(first, end))
                await bus.perform(command, controller)
            const columns = Image.alloc(end - first, height, 4, frame.sent, first * frame.stride)
            await bus.sendColors(columns, colors)
        }
        return lines.length > 0
    }
}

/** A colour TFT of up to 132x162 on SPI, at 4 bits a pixel through a palette of 16 colours. */
export class ST7735 extends TftDriver {
    constructor(bus: Bus, options?: ST7735Options) {
        super(bus, st7735(options ?? {}, false))
    }
}

/** A colour TFT of up to 240x320 on SPI, at 4 bits a pixel through a palette of 16 colours. */
export class ST7789 extends TftDriver {
    constructor(bus: Bus, options?: ST7789Options) {
        super(bus, st7789(options ?? {}, false))
    }
}

/** The round 240x240 colour TFT on SPI, at 4 bits a pixel through a palette of 16 colours. */
export class GC9A01 extends TftDriver {
    constructor(bus: Bus, options?: GC9A01Options) {
        super(bus, gc9a01(options ?? {}, false))
    }
}
