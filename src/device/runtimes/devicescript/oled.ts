import type { OledController } from "../../controllers/oled/oled.js"
import { type SH1106Options, sh1106 } from "../../controllers/oled/sh1106.js"
import { type SSD1306Options, ssd1306 } from "../../controllers/oled/ssd1306.js"
import type { Step } from "../../controllers/steps.js"
import { BusDriver } from "./bus-driver.js"
import type { Bus } from "./buses/bus.js"
import { HAS_ROLES } from "./buses/waiting.js"
import { ImageBuffer } from "./frame-buffer.js"
import { Image, Palette } from "./graphics.js"
import { transposePages } from "./transpose.js"

export type { SH1106Options, SH1106Panel } from "../../controllers/oled/sh1106.js"
export type { SSD1306Options, SSD1306Panel } from "../../controllers/oled/ssd1306.js"

abstract class OledDriver extends BusDriver {
    constructor(bus: Bus, controller: OledController) {
        const copied = controller.options.partialUpdates !== false
        super(bus, controller, new ImageBuffer(controller, Palette.monochrome(), copied))
    }

    /** @devsWhenUsed */
    async _showBoxes(): Promise<void> {
        await this.run()
    }
}

/** A monochrome OLED on I2C or SPI, at 1 bit a pixel. */
export class SSD1306 extends OledDriver {
    constructor(bus: Bus, options?: SSD1306Options) {
        super(bus, ssd1306(options ?? {}, false))
    }

    protected async sendPixels(step: Step): Promise<boolean> {
        const { bus, controller, frame } = this
        // Drawing has kept the inputs unread for long enough, and the search for changes takes more.
        if (HAS_ROLES) await this.yield()
        const lines = frame.takeDirty(step[1] === 1)
        for (let i = 0; i < lines.length; i += 2) {
            const first = lines[i]
            const end = lines[i + 1]
            await bus.perform(controller.window(first, end)[0], controller)
            if (controller.transposed) {
                const pages = transposePages(frame.sent, this.height, first, end)
                await bus.sendData(pages, 0, pages.length)
            } else {
                await bus.sendData(frame.sent, first * frame.stride, (end - first) * frame.stride)
            }
        }
        return lines.length > 0
    }
}

/** The monochrome OLED of most 1.3" modules, on I2C or SPI, at 1 bit a pixel. */
export class SH1106 extends OledDriver {
    constructor(bus: Bus, options?: SH1106Options) {
        super(bus, sh1106(options ?? {}, false))
    }

    protected async sendPixels(step: Step): Promise<boolean> {
        if (HAS_ROLES) await this.yield()
        const lines = this.frame.takeDirty(step[1] === 1)
        for (let i = 0; i < lines.length; i += 2) {
            if (this.controller.transposed) await this.sendRows(lines[i], lines[i + 1])
            else await this.sendColumns(lines[i], lines[i + 1])
        }
        return lines.length > 0
    }

    /** These columns of the picture are rows of the glass, eight to a page. */
    private async sendRows(first: number, end: number): Promise<void> {
        const { bus, controller, height } = this
        const pages = transposePages(this.frame.sent, height, first, end)
        for (let row = first; row < end; row += 8) {
            await bus.perform(controller.window(row, row + 8)[0], controller)
            await bus.sendData(pages, ((row - first) >> 3) * height, height)
        }
    }

    /** These columns cross every page. A native copy gathers each page's bytes from them. */
    private async sendColumns(first: number, end: number): Promise<void> {
        const { bus, controller, height, frame } = this
        const columns = Image.alloc(end - first, height, 1, frame.sent, first * frame.stride)
        const page = Image.alloc(end - first, 8, 1)
        for (let row = 0; row < height; row += 8) {
            page.drawImage(columns, 0, -row)
            await bus.perform(controller.window(row, row + 8, first)[0], controller)
            await bus.sendData(page.buffer, 0, end - first)
        }
    }
}
