import type { Controller } from "../controllers/controller.js"
import { addChange, stripWidth } from "../display/changes.js"
import type { Frame } from "../display/driver.js"
import { Palette } from "../display/palette.js"
import { Image } from "./drawing/image.js"

/** Sends what the DeviceScript frame would, byte for byte, so that bus counts carry over. */
export class NodeFrame implements Frame<Image, Palette> {
    readonly image: Image
    readonly palette: Palette
    private readonly sent: Buffer
    private sentColors = ""

    constructor(private readonly controller: Controller) {
        this.image = Image.alloc(controller.width, controller.height, controller.bpp)
        this.palette = new Palette(controller.bpp)
        this.sent = Buffer.from(this.image._pixels)
    }

    takeChanges(all: boolean): number[] {
        const { width, height, bpp, _pixels } = this.image
        const colors = bpp === 1 ? "" : this.palette._key()
        all ||= colors !== this.sentColors || this.controller.options.partialUpdates === false
        const lines: number[] = []
        const step = stripWidth(this.controller)
        for (let x = 0; x < width; x += step) {
            const end = Math.min(x + step, width)
            const strip = _pixels.subarray(x * height, end * height)
            if (all || this.sent.compare(strip, 0, strip.length, x * height, end * height) !== 0) {
                addChange(lines, x, end)
            }
        }
        this.sent.set(_pixels)
        this.sentColors = colors
        return lines
    }

    /** The columns first..end-1 as the controller takes them. */
    encode(first: number, end: number): Uint8Array {
        const { height, bpp } = this.image
        const pixels = this.sent.subarray(first * height, end * height)
        if (bpp === 4) {
            const colors = this.palette._wireColors()
            return new Uint8Array(new Uint16Array(pixels).map(index => colors[index]).buffer)
        }
        const bytes = new Uint8Array(pixels.length / 8)
        pixels.forEach((lit, i) => {
            const x = Math.floor(i / height)
            if (this.controller.transposed)
                bytes[(x >> 3) * height + (i % height)] |= lit << (x & 7)
            else bytes[i >> 3] |= lit << (i & 7)
        })
        return bytes
    }
}
