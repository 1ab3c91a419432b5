import gifenc from "gifenc"
import { channels, enlarge, Picture } from "../simulator/pictures/picture.js"

export const MAX_GIF_FRAMES = 1000
/** Browsers slow down any frame that is shorter. */
const MIN_DELAY_MS = 20
const MAX_DELAY_MS = 655_350
const SIZE_OFFSET = 6
const RESTORE_BACKGROUND = 2

/** An animated GIF with the program's own timing. Each frame is encoded as soon as it has ended. */
export class GifRecording {
    private readonly encoder = gifenc.GIFEncoder()
    private pending: { picture: Picture; time: number } | undefined
    private readonly size = { width: 0, height: 0 }
    private lastDelay = MIN_DELAY_MS

    constructor(private readonly scale: number) {}

    add(picture: Picture, time: number): void {
        if (this.pending) {
            this.lastDelay = Math.round(time / 10) * 10 - Math.round(this.pending.time / 10) * 10
            this.write(this.pending.picture, picture.width !== this.pending.picture.width)
        }
        this.pending = { picture, time }
    }

    /** `last` serves if no frame was added. */
    finish(last: Picture): Uint8Array {
        this.write(this.pending?.picture ?? last)
        this.encoder.finish()
        // The encoder gives the whole GIF its first frame's size, but setRotation() can change it.
        const bytes = Buffer.from(this.encoder.bytes())
        bytes.writeUInt16LE(this.size.width, SIZE_OFFSET)
        bytes.writeUInt16LE(this.size.height, SIZE_OFFSET + 2)
        return bytes
    }

    private write(picture: Picture, isErasedAfter = false): void {
        const { palette, indices } = toIndexed(picture)
        const large = enlarge(
            new Picture(picture.width, picture.height, Uint32Array.from(indices)),
            this.scale,
        )
        const delay = Math.min(Math.max(this.lastDelay, MIN_DELAY_MS), MAX_DELAY_MS)
        this.encoder.writeFrame(new Uint8Array(large.pixels), large.width, large.height, {
            palette,
            delay,
            dispose: isErasedAfter ? RESTORE_BACKGROUND : undefined,
        })
        this.size.width = Math.max(this.size.width, large.width)
        this.size.height = Math.max(this.size.height, large.height)
    }
}

/** Exact up to 256 colours, which is all that a GIF holds. */
function toIndexed({ pixels }: Picture): { palette: number[][]; indices: ArrayLike<number> } {
    const colors = [...new Set([0, ...pixels])]
    if (colors.length <= 256)
        return { palette: colors.map(channels), indices: pixels.map(c => colors.indexOf(c)) }
    const rgba = Uint8Array.from([...pixels].flatMap(color => [...channels(color), 255]))
    const palette = gifenc.quantize(rgba, 256)
    return { palette, indices: gifenc.applyPalette(rgba, palette) }
}
