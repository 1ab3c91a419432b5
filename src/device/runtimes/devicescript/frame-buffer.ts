import type { Controller } from "../../controllers/controller.js"
import { addDirty, stripWidth } from "../../display/dirty-region.js"
import type { FrameBuffer } from "../../display/driver.js"
import { bufferBytes } from "../../display/memory.js"
import { Image, type Palette } from "./graphics.js"

/**
 * The image, and a copy of what the panel was last sent. Comparing the two natively, a strip of
 * columns at a time, finds every change, whatever made it.
 */
export class ImageBuffer implements FrameBuffer<Image, Palette> {
    image!: Image
    readonly pixels: Buffer
    /** The pixels to send: the copy, or without partial updates the image's own. */
    readonly sent: Buffer
    /** Bytes a column. */
    stride!: number
    private sentImage!: Image
    /** One list serves every frame: on a board an allocation can cost as much as fifty opcodes. */
    private readonly lines: number[] = []
    private step!: number
    /** Each strip's `equals`, because looking it up costs as much as comparing. */
    private strips!: Image["equals"][]
    private sentStrips!: Image[]

    constructor(
        private readonly controller: Controller,
        readonly palette: Palette,
        copied: boolean,
    ) {
        this.pixels = Buffer.alloc(bufferBytes(controller))
        this.sent = copied ? Buffer.alloc(this.pixels.length) : this.pixels
        this.resize()
    }

    resize(): void {
        const { width, height, bpp } = this.controller
        const { pixels, sent } = this
        const stride = ((height + 7) >> 3) * bpp
        this.stride = stride
        this.image = Image.alloc(width, height, bpp, pixels)
        this.image.fill(0)
        if (sent === pixels) return
        const step = stripWidth(this.controller)
        this.step = step
        this.strips = []
        this.sentStrips = []
        this.sentImage = Image.alloc(width, height, bpp, sent)
        for (let x = 0; x < width; x += step) {
            const columns = Math.min(step, width - x)
            this.strips.push(Image.alloc(columns, height, bpp, pixels, x * stride).equals)
            this.sentStrips.push(Image.alloc(columns, height, bpp, sent, x * stride))
        }
    }

    /** The columns that differ from the last call, or all. `sent` then has them as they are now. */
    takeDirty(all: boolean): number[] {
        const { image, lines, pixels, sent, strips, sentStrips, step, stride } = this
        lines.insert(0, -lines.length)
        if (all || sent === pixels) {
            if (sent !== pixels) sent.blitAt(0, pixels, 0, pixels.length)
            lines.push(0, image.width)
            return lines
        }
        const count = strips.length
        let i = 0
        // Comparing the whole again is quicker than going through the strips that are left.
        while (!image.equals(this.sentImage)) {
            while (strips[i](sentStrips[i])) i++
            const first = i * step
            for (i++; i < count; i++) if (strips[i](sentStrips[i])) break
            const end = i < count ? i * step : image.width
            sent.blitAt(first * stride, pixels, first * stride, (end - first) * stride)
            if (lines.length) addDirty(lines, first, end)
            else lines.push(first, end)
        }
        return lines
    }
}
