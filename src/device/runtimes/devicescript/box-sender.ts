// Sends boxes of a TFT's buffer. The firmware sends only whole columns of an image, so a box is copied
// to a small one, the tile, a strip at a time.
//
// Copying between 4-bit images is faulty, but a 1-bit image of four times the height has the same
// bytes, and copying those onto a blank one is exact.

import type { Step } from "../../controllers/steps.js"
import type { TftController } from "../../controllers/tft/tft.js"
import type { SPIBus } from "./buses/spi.js"
import type { ImageBuffer } from "./frame-buffer.js"
import { Image } from "./graphics.js"

/** A larger tile would send sooner, but a fragmented heap may have no room for one. */
const TILE_BYTES = 2048

export class BoxSender {
    private readonly tile = Buffer.alloc(TILE_BYTES)

    constructor(
        private readonly bus: SPIBus,
        private readonly controller: TftController,
        private readonly frame: ImageBuffer,
    ) {}

    /** Performs a step from `boxesStep`, and says whether there was anything to send. */
    async sendBoxes(step: Step, colors: Buffer): Promise<boolean> {
        const { bus, controller, tile } = this
        const { pixels, sent, stride } = this.frame
        for (let i = 2; i < step.length; i += 4) {
            const top = step[i + 1]
            const right = step[i + 2]
            const height = step[i + 3] - top
            for (const command of controller.box(step[i], right, top, top + height))
                await bus.perform(command, controller)
            const bits = 4 * ((height + 7) & ~7)
            const columns = Math.floor((8 * TILE_BYTES) / bits)
            for (let x = step[i]; x < right; x += columns) {
                const width = Math.min(columns, right - x)
                const strip = Image.alloc(width, bits, 1, tile)
                strip.fill(0)
                strip.drawTransparentImage(
                    Image.alloc(width, 8 * stride, 1, pixels, x * stride),
                    0,
                    -4 * top,
                )
                if (sent !== pixels) {
                    const copy = Image.alloc(width, 8 * stride, 1, sent, x * stride)
                    copy.drawImage(strip, 0, 4 * top)
                }
                await bus.sendColors(Image.alloc(width, height, 4, tile), colors)
            }
        }
        return step.length > 2
    }
}
