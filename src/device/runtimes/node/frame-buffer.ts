import type { Controller } from "../../controllers/controller.js"
import { BOXES, type Step } from "../../controllers/steps.js"
import type { TftController } from "../../controllers/tft/tft.js"
import { addDirty, namedColumns, stripWidth } from "../../display/dirty-region.js"
import type { FrameBuffer } from "../../display/driver.js"
import { HEAP_BYTES, keepsCopy } from "../../display/memory.js"
import { Palette } from "../../display/palette.js"
import { wireColors } from "../../display/rgb.js"
import { Image } from "./drawing/image.js"

/** The commands that address some pixels, and those pixels as the controller takes them. */
interface Transfer {
    window: Step[]
    bytes: Uint8Array
}

/** Sends what the DeviceScript frame would, byte for byte, so that bus counts carry over. */
export class NodeBuffer implements FrameBuffer<Image, Palette> {
    image!: Image
    readonly palette: Palette
    /** The pixels as last sent; undefined without partial updates. */
    private readonly sent: Buffer | undefined

    constructor(private readonly controller: Controller) {
        const { bpp, options, width, height } = controller
        const copied =
            bpp === 1 ? options.partialUpdates !== false : keepsCopy(controller, HEAP_BYTES)
        this.palette = new Palette(bpp)
        this.sent = copied ? Buffer.alloc(width * height) : undefined
        this.resize()
    }

    resize(): void {
        const { width, height, bpp } = this.controller
        this.image = Image.alloc(width, height, bpp)
    }

    /** The transfers of a PIXELS step. */
    *takeDirty(step: Step): Generator<Transfer> {
        if (step[1] === BOXES && this.image.bpp === 4 && !this.palette._changed) {
            for (let i = 2; i < step.length; i += 4) yield this.box(step.slice(i))
            return
        }
        const lines = this.changedColumns(step)
        this.sent?.set(this.image._pixels)
        for (let i = 0; i < lines.length; i += 2) {
            const [first, end] = lines.slice(i)
            if (this.controller.paged) yield* this.pages(first, end)
            else {
                const bytes = this.image.bpp === 4 ? this.colors(first, end) : this.bits(first, end)
                yield { window: this.controller.window(first, end), bytes }
            }
        }
    }

    private box([left, top, right, bottom]: number[]): Transfer {
        const { height, _pixels } = this.image
        for (let x = left; x < right; x++)
            this.sent?.set(
                _pixels.subarray(x * height + top, x * height + Math.min(bottom, height)),
                x * height + top,
            )
        const window = (this.controller as TftController).box(left, right, top, bottom)
        return { window, bytes: this.colors(left, right, top, bottom) }
    }

    private changedColumns(step: Step): number[] {
        const { width, height, bpp, _pixels } = this.image
        const all = step[1] === 1 || (bpp === 4 && this.palette._changed)
        this.palette._changed = false
        if (all) return [0, width]
        if (!this.sent) return bpp === 1 ? [0, width] : namedColumns(step, width)
        const lines: number[] = []
        const columns = stripWidth(this.controller)
        for (let x = 0; x < width; x += columns) {
            const end = Math.min(x + columns, width)
            const [from, to] = [x * height, end * height]
            if (this.sent.compare(_pixels, from, to, from, to) !== 0) addDirty(lines, x, end)
        }
        return lines
    }

    /** RGB565, with each column made even as DeviceScript must. */
    private colors(
        first: number,
        end: number,
        top = 0,
        bottom = (this.image.height + 1) & ~1,
    ): Uint8Array {
        const { height, _pixels } = this.image
        const colors = wireColors(this.palette._colors, this.controller.contrast)
        const words = new Uint16Array((end - first) * (bottom - top))
        for (let x = first, at = 0; x < end; x++) {
            for (let y = top; y < bottom; y++)
                words[at++] = colors[y < height ? _pixels[x * height + y] : 0]
        }
        return new Uint8Array(words.buffer)
    }

    /** Column by column, or when transposed page by page. */
    private bits(first: number, end: number): Uint8Array {
        const { height, _pixels } = this.image
        const pixels = _pixels.subarray(first * height, end * height)
        const bytes = new Uint8Array(pixels.length / 8)
        pixels.forEach((lit, i) => {
            const x = Math.floor(i / height)
            if (this.controller.transposed)
                bytes[(x >> 3) * height + (i % height)] |= lit << (x & 7)
            else bytes[i >> 3] |= lit << (i & 7)
        })
        return bytes
    }

    /** The same bits, with a window for each page. */
    private *pages(first: number, end: number): Generator<Transfer> {
        const controller = this.controller
        if (controller.transposed) {
            for (let row = first; row < end; row += 8)
                yield { window: controller.window(row, row + 8), bytes: this.bits(row, row + 8) }
            return
        }
        const columns = this.bits(first, end)
        const count = controller.height >> 3
        for (let page = 0; page < count; page++) {
            const bytes = columns.filter((_, i) => i % count === page)
            yield { window: controller.window(8 * page, 8 * page + 8, first), bytes }
        }
    }
}
