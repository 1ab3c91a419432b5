import { type Controller, DATA } from "../controllers/controller.js"
import { addChange } from "../display/changes.js"
import type { Frame } from "../display/driver.js"
import { Palette } from "../display/palette.js"
import type { Bus } from "./buses.js"

/** Rows a strip. One SSD1306 page, which at 100 kHz takes a quarter of the Pico's I2C time limit. */
const STRIP = 8

/** A Graphics, and its strips as last sent. They are kept as strings, which compare natively. */
export class GraphicsFrame implements Frame<Graphics, Palette> {
    readonly image: Graphics
    readonly palette: Palette
    private readonly rows: number
    private readonly strips: Uint8Array[] = []
    /** Undefined without partial updates. */
    private readonly sent: string[] | undefined
    private sentColors = ""
    private wireColors: Uint16Array | undefined

    constructor(controller: Controller) {
        const { bpp, transposed } = controller
        const columns = transposed ? controller.height : controller.width
        this.rows = transposed ? controller.width : controller.height
        const layout = { vertical_byte: bpp === 1, msb: bpp !== 1 }
        this.image = Graphics.createArrayBuffer(columns, this.rows, bpp, layout).setColor(1)
        // A turn and a reflection together exchange x and y.
        if (transposed) this.image.setRotation(3, true)
        this.palette = new Palette(bpp)
        this.sent = controller.options.partialUpdates === false ? undefined : []
        for (let row = 0; row < this.rows; row += STRIP) {
            const length = (Math.min(STRIP, this.rows - row) * columns * bpp) >> 3
            this.strips.push(new Uint8Array(this.image.buffer, (row * columns * bpp) >> 3, length))
        }
    }

    takeChanges(all: boolean): number[] {
        const { palette, sent, rows } = this
        if (palette.length > 2 && palette._key() !== this.sentColors) {
            this.sentColors = palette._key()
            this.wireColors = new Uint16Array(palette._wireColors())
            all = true
        }
        if (!sent) return [0, rows]
        const lines: number[] = []
        this.strips.forEach((strip, i) => {
            const text = E.toString(strip)
            if (!all && text === sent[i]) return
            sent[i] = text
            addChange(lines, i * STRIP, Math.min((i + 1) * STRIP, rows))
        })
        return lines
    }

    send(bus: Bus, first: number, end: number): void {
        for (let i = first / STRIP; i * STRIP < end; i++) {
            const strip = this.sent ? this.sent[i] : this.strips[i]
            if (this.wireColors) {
                const colors = new Uint16Array(2 * strip.length)
                E.mapInPlace(E.toUint8Array(strip), colors, this.wireColors, 4)
                bus.send(DATA, colors.buffer as ArrayBuffer)
            } else {
                bus.send(DATA, strip)
            }
        }
    }
}
