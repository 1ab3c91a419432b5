import gifenc from "gifenc"
import { channels, enlarge, Picture } from "../../simulator/picture.js"

export const MAX_GIF_FRAMES = 1000
/** Browsers slow down any frame that is shorter. */
const MIN_DELAY_MS = 20
const MAX_DELAY_MS = 655_350

/** An animated GIF with the program's own timing. Each frame is encoded as soon as it has ended. */
export class GifRecording {
    private readonly encoder = gifenc.GIFEncoder()
    private pending: { picture: Picture; time: number } | undefined
    private lastDelay = MIN_DELAY_MS

    constructor(private readonly scale: number) {}

    add(picture: Picture, time: number): void {
        if (this.pending) {
            this.lastDelay = Math.round(time / 10) * 10 - Math.round(this.pending.time / 10) * 10
            this.write(this.pending.picture)
        }
        this.pending = { picture, time }
    }

    /** `last` serves if no frame was added. */
    finish(last: Picture): Uint8Array {
        this.write(this.pending?.picture ?? last)
        this.encoder.finish()
        return this.encoder.bytes()
    }

    private write(picture: Picture): void {
        const { palette, indices } = toIndexed(picture)
        const large = enlarge(
            new Picture(picture.width, picture.height, Uint32Array.from(indices)),
            this.scale,
        )
        const delay = Math.min(Math.max(this.lastDelay, MIN_DELAY_MS), MAX_DELAY_MS)
        this.encoder.writeFrame(new Uint8Array(large.pixels), large.width, large.height, {
            palette,
            delay,
        })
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
