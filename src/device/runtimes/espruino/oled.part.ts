import { sh1106 } from "../../controllers/oled/sh1106.js"
import { ssd1306 } from "../../controllers/oled/ssd1306.js"
import { GraphicsBuffer } from "./frame-buffer.js"

/** The buffer is laid out as the controller's RAM is, and a strip is a page. */
class OledBuffer extends GraphicsBuffer {
    /** How many go in one write. */
    private pages!: number

    resize(): void {
        super.resize()
        this.pages = this.controller.paged ? 1 : Math.floor(this.bus.longest / this.size) || 1
    }

    protected send(first: number, end: number): void {
        const { bus, controller, pages, size } = this
        for (let i = first; i < end; i += pages) {
            if (i === first || controller.paged) bus.command(controller.window(8 * i, 8 * end)[0])
            bus.data(new Uint8Array(this.image.buffer, i * size, Math.min(pages, end - i) * size))
        }
    }
}

export default { FrameBuffer: OledBuffer, SSD1306: ssd1306, SH1106: sh1106 }
