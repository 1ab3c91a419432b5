import { gc9a01 } from "../../controllers/tft/gc9a01.js"
import { st7735 } from "../../controllers/tft/st7735.js"
import { st7789 } from "../../controllers/tft/st7789.js"
import { wireColors } from "../../display/rgb.js"
import { GraphicsBuffer } from "./frame-buffer.js"
import { usePaletteColors } from "./palette-colors.js"

/** Turns a band of rows at a time into RGB565, by drawing it with the palette onto 16 bits. */
class TftBuffer extends GraphicsBuffer {
    wire!: Graphics
    /** That of the colours which were last sent. */
    private contrast?: number
    /** The buffer as an image whose frames are the bands. */
    private bands!: {
        width: number
        height: number
        bpp: 4
        buffer: ArrayBuffer
        palette: Uint16Array
    }

    resize(): void {
        super.resize()
        const { width } = this.controller
        // An ESP32 sends at most 4,092 bytes at once.
        const height = !this.keepsCopy ? 2 : width > 255 ? 4 : 8
        // drawImage takes only a palette that lies in one piece, which so short an array need not.
        const flat = (E.toFlatString || E.toString)(new Uint8Array(32))
        const palette = new Uint16Array(E.toArrayBuffer(flat))
        this.bands = { width, height, bpp: 4, buffer: this.image.buffer, palette }
        this.wire = Graphics.createArrayBuffer(width, height, 16, { msb: false })
        this.palette._changed = true
        usePaletteColors(this.image, this)
    }

    flush(): void {
        if (this.palette._changed || this.contrast !== this.controller.contrast) {
            this.palette._changed = false
            this.contrast = this.controller.contrast
            this.bands.palette.set(wireColors(this.palette._colors, this.contrast))
            this.forget()
        }
        super.flush()
    }

    protected send(first: number, end: number): void {
        const { bands, bus, wire } = this
        const rows = Math.min(8 * end, this.rows)
        const whole = Math.floor(rows / bands.height)
        const options = { frame: (8 * first) / bands.height }
        for (const step of this.controller.window(8 * first, rows)) bus.command(step, true)
        for (; options.frame < whole; options.frame++)
            bus.data(wire.drawImage(bands, 0, 0, options).buffer)
        const rest = 2 * bands.width * (rows % bands.height)
        if (rest) bus.data(new Uint8Array(wire.drawImage(bands, 0, 0, options).buffer, 0, rest))
    }
}

export default { FrameBuffer: TftBuffer, ST7735: st7735, ST7789: st7789, GC9A01: gc9a01 }
