import type { VMImage } from "./memory/values.js"

const MODE_MONO_REVERSED = 2
const BY_ROW = 0x10000

/** The bytes that the firmware's `spiSendImage` makes of an image, which the host VM cannot run. */
export function expandImage(
    { width, height, bpp, stride, pixels }: VMImage,
    palette: Uint8Array,
    flags: number,
): Uint8Array {
    const byRow = (flags & BY_ROW) !== 0
    const [lines, length] = byRow ? [height, width] : [width, height]
    const lineBytes = bpp === 4 ? 2 * length : Math.ceil(length / 8)
    const bytes = new Uint8Array(lines * lineBytes)
    for (let line = 0; line < lines; line++) {
        for (let i = 0; i < length; i++) {
            const bit = 8 * stride * (byRow ? i : line) + bpp * (byRow ? line : i)
            const index = (pixels[bit >> 3] >> (bit & 7)) & ((1 << bpp) - 1)
            if (bpp === 1) {
                const reversed = (flags & 15) === MODE_MONO_REVERSED
                bytes[line * lineBytes + (i >> 3)] |= index << (reversed ? 7 - (i & 7) : i & 7)
            } else {
                const green = palette[3 * index + 1]
                bytes[line * lineBytes + 2 * i] = (palette[3 * index] & 0xf8) | (green >> 5)
                bytes[line * lineBytes + 2 * i + 1] =
                    ((green << 3) & 0xe0) | (palette[3 * index + 2] >> 3)
            }
        }
    }
    return bytes
}
