import { font8, Image } from "@devicescript/graphics"
import { CHARACTER_HEIGHT, CHARACTER_WIDTH, layOut, runPainter } from "../../raster/text.js"

type Blit = Parameters<Image["blit"]>

/** Scaling natively pays by the pixel, so above this size runs of pixels are quicker. */
const MAX_COPIED_SIZE = 4

Image.prototype._paintText = function (this: Image, text, cx, cy, color, size) {
    const font = font8().data
    // A copy cannot clear the pixels of a 1-bit image.
    const painter = size <= MAX_COPIED_SIZE && color + this.bpp > 1 ? copyPainter : runPainter
    // `split` is not native here, and is slow.
    const lines = Buffer.from(text).indexOf(10) < 0 ? [text] : text.split("\n")
    layOut(this, font, lines, cx, cy, size, painter(this, font, color, size))
}

function copyPainter(image: Image, font: Buffer, color: number, size: number) {
    const glyph = Image.alloc(CHARACTER_WIDTH, CHARACTER_HEIGHT, 1)
    const bytes = glyph.buffer
    const scaled = size > 1 && Image.alloc(CHARACTER_WIDTH * size, CHARACTER_HEIGHT * size, 1)
    // `blit` rounds its step down, which would misplace thirds. So we ask for a shade more than 1/size.
    const side = 1024 * size
    const blit = scaled && ([0, 0, side, side, glyph, 0, 0, 1025, 1025, false, false] as Blit)
    return (at: number, x: number, y: number): void => {
        bytes.blitAt(0, font, at, CHARACTER_WIDTH)
        if (scaled) scaled.blit(...(blit as Blit))
        image.drawTransparentImage(scaled || glyph, x, y, color)
    }
}
