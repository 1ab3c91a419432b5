import type { Controller } from "../../controllers/controller.js"
import type { FrameBuffer } from "../../display/driver.js"
import type { Palette } from "../../display/palette.js"
import type { Bus } from "./buses/bus.js"

/** Variables that a small program needs besides the image. */
const RESERVE = 300

/**
 * A Graphics, and a copy or a checksum of each strip of eight rows as it was last sent. Source is
 * parsed as it runs, so what `show` reaches is kept short.
 */
export abstract class GraphicsBuffer implements FrameBuffer<Graphics, Palette> {
    image!: Graphics
    /** The glass's rows on an OLED; the picture's on a TFT. */
    protected rows!: number
    /** The bytes of a whole strip. */
    protected size!: number
    /** Whether there are variables to spare for a copy. */
    protected readonly keepsCopy: boolean
    private count!: number
    private sent!: string[] | Uint32Array
    /** Strings that are the strips' own memory, and so compare with a copy without making one. */
    private views: (string | 0)[] | undefined
    /** Where the buffer was when the views were made, for E.defrag() may move it. */
    private address!: number

    constructor(
        protected readonly bus: Bus,
        protected readonly controller: Controller,
        readonly palette: Palette,
    ) {
        const { free, blocksize } = process.memory()
        const needed = (controller.width * controller.height * controller.bpp) / 8 / blocksize
        // A build for Linux grows its memory.
        if (needed + RESERVE > free && process.env.BOARD !== "LINUX") {
            throw new Error(
                `this panel needs ${Math.ceil(needed + RESERVE)} variables, and ${free} are free`,
            )
        }
        this.keepsCopy = 5 * needed < free
        this.resize()
    }

    /** Addresses and sends the strips first..end-1. */
    protected abstract send(first: number, end: number): void

    resize(): void {
        const { bpp, transposed, width, height } = this.controller
        const columns = transposed ? height : width
        const buffer = this.image ? this.image.buffer : undefined
        this.rows = transposed ? width : height
        this.count = (this.rows + 7) >> 3
        this.size = columns * bpp
        this.forget()
        this.views = undefined
        const layout = { vertical_byte: bpp === 1, msb: bpp !== 1, buffer }
        this.image = Graphics.createArrayBuffer(columns, this.rows, bpp, layout)
        if (buffer) this.image.setColor(0).fillRect(0, 0, columns, this.rows)
        this.image.setColor(1)
        this.image._setIndex = this.image.setColor
        // A quarter turn and a reflection together exchange x and y.
        if (transposed) this.image.setRotation(3, true)
    }

    /** Makes the next `flush` send every strip. */
    forget(): void {
        this.sent = this.keepsCopy ? [] : new Uint32Array(this.count)
    }

    /** Sends the strips that differ from what was last sent. */
    flush(): void {
        const { views, sent, count } = this
        if (!views || E.getAddressOf(this.image.buffer, 1) !== this.address) {
            this.flushByDigest()
            return
        }
        for (let i = 0, first = 0; ; this.send(first, i)) {
            while (views[i] === sent[i]) i++
            if (i === count) return
            first = i
            // The second argument makes this a copy.
            do sent[i] = E.toString(views[i], "")
            while (++i < count && views[i] !== sent[i])
        }
    }

    /** The same without views, which it makes for the next time if it can. */
    private flushByDigest(): void {
        const { count, sent, size } = this
        const buffer = this.image.buffer
        if (this.controller.options.partialUpdates === false) {
            this.send(0, count)
            return
        }
        this.address = E.getAddressOf(buffer, 1)
        // Elsewhere an address may not fit the 32 bits that these calls have.
        const viewable = this.keepsCopy && this.address && /ESP32|RP2/.test(process.env.BOARD)
        const views: (string | 0)[] = []
        let first = 0
        for (let i = 0; i < count; i++) {
            const length = i + 1 < count ? size : (size * (this.rows - 8 * i) + 7) >> 3
            const strip = new Uint8Array(buffer, i * size, length)
            const digest = this.keepsCopy ? E.toString(strip) : E.CRC32(strip)
            if (viewable) views.push(E.memoryArea(this.address + i * size, length))
            if (digest === sent[i]) {
                if (first < i) this.send(first, i)
                first = i + 1
            } else sent[i] = digest
        }
        if (first < count) this.send(first, count)
        // This never equals a copy, and so spares the search a test of its index.
        views.push(0)
        this.views = viewable ? views : undefined
    }
}
