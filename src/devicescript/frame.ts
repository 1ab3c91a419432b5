import { Image, Palette } from "@devicescript/graphics"
import type { Controller } from "../controllers/controller.js"
import { addChange, stripWidth } from "../display/changes.js"
import type { Frame } from "../display/driver.js"

const PALETTE_BYTES = 48

/**
 * The image, and a copy of what the panel was last sent. Comparing the two natively, a strip of
 * columns at a time, finds every change, whatever made it.
 */
export class ImageFrame implements Frame<Image, Palette> {
    readonly image: Image
    readonly palette: Palette
    /** The pixels to send: the copy, or without partial updates the image itself. */
    readonly sent: Image
    /** Bytes a column. */
    readonly stride: number
    private readonly step: number
    private readonly strips: Image[]
    private readonly sentStrips: Image[]

    constructor(controller: Controller, palette: Palette) {
        const { width, height, bpp } = controller
        this.image = Image.alloc(width, height, bpp)
        this.palette = palette
        this.sent = controller.options.partialUpdates === false ? this.image : this.image.clone()
        this.stride = this.image.buffer.length / width
        this.step = stripWidth(controller)
        this.strips = []
        this.sentStrips = []
        if (this.sent === this.image) return
        for (let x = 0; x < width; x += this.step) {
            const end = Math.min(x + this.step, width)
            this.strips.push(this.columns(this.image, x, end))
            this.sentStrips.push(this.columns(this.sent, x, end))
        }
        // A last pair that is never equal spares the search a test of its index.
        this.strips.push(this.image)
        this.sentStrips.push(this.sentStrips[0])
    }

    /** A view of columns first..end-1, without a copy. */
    columns(image: Image, first: number, end: number): Image {
        return Image.alloc(
            end - first,
            image.height,
            image.bpp as 1 | 4,
            image.buffer,
            first * this.stride,
        )
    }

    /** Whether the colours that are sent have changed since the last call. */
    protected takeColors(): boolean {
        return false
    }

    takeChanges(all: boolean): number[] {
        const { image, sent, strips, sentStrips, step } = this
        if (this.takeColors()) all = true
        if (sent === image) return [0, image.width]
        const lines: number[] = []
        if (all) {
            lines.push(0, image.width)
        } else {
            if (image.equals(sent)) return lines
            const count = strips.length - 1
            for (let i = 0; i < count; i++) {
                while (strips[i].equals(sentStrips[i])) i++
                if (i === count) break
                const first = i * step
                for (i++; i < count; i++) if (strips[i].equals(sentStrips[i])) break
                addChange(lines, first, i < count ? i * step : image.width)
            }
        }
        sent.buffer.blitAt(0, image.buffer, 0, image.buffer.length)
        return lines
    }
}

/** A frame whose pixels all change with its palette. */
export class ColorFrame extends ImageFrame {
    /** The colours to send. */
    readonly sentPalette: Palette
    private readonly colors: Image
    private readonly sentColors: Image

    constructor(controller: Controller) {
        super(controller, Palette.arcade())
        this.sentPalette = Palette.arcade()
        // Views, because only images have a native `equals`.
        this.colors = Image.alloc(PALETTE_BYTES, 8, 1, this.palette.buffer)
        this.sentColors = Image.alloc(PALETTE_BYTES, 8, 1, this.sentPalette.buffer)
    }

    protected override takeColors(): boolean {
        if (this.colors.equals(this.sentColors)) return false
        this.sentPalette.buffer.blitAt(0, this.palette.buffer, 0, PALETTE_BYTES)
        return true
    }
}
