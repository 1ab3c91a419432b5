// Text and icons on DeviceScript: 1-bit pictures, which native calls scale and copy.

import {
    CHARACTER_HEIGHT,
    CHARACTER_WIDTH,
    findGlyph,
    paintGlyph,
} from "../../../text/built-in-font.js"
import { font8, Image } from "../graphics.js"

/** `blit` takes more arguments than a DeviceScript call can list. */
type Blit = Parameters<Image["blit"]>

/** Scaling natively pays by the pixel, so above this size runs of pixels are quicker. */
const MAX_COPIED_SIZE = 4
/** Clearing through a mask takes this many columns at a time, at 4 bits a pixel. */
const STRIP = 32

Image.prototype._paintText = function (this: Image, line, first, end, x, y, color, size) {
    const font = font8().data
    if (size > MAX_COPIED_SIZE) {
        for (let i = first; i < end; i++, x += CHARACTER_WIDTH * size)
            paintGlyph(this, font, line.charCodeAt(i), x, y, color, size)
        return
    }
    // The font's columns are the bytes of an image that is 8 pixels high.
    const width = (end - first) * CHARACTER_WIDTH
    let mask = Image.alloc(width, CHARACTER_HEIGHT, 1)
    const { blitAt } = mask.buffer
    for (let i = first, column = 0; i < end; i++, column += CHARACTER_WIDTH) {
        const code = line.charCodeAt(i)
        const at = code < 127 ? 8 * (code - 32) + 2 : findGlyph(font, code)
        blitAt(column, font, at, CHARACTER_WIDTH)
    }
    if (size > 1) {
        // `blit` rounds its step down, which would misplace thirds. So we ask for a shade over 1/size.
        const side = 8192 * size
        const scaling: Blit = [0, 0, side, side, mask, 0, 0, 8193, 8193, false, false]
        mask = Image.alloc(width * size, CHARACTER_HEIGHT * size, 1)
        mask.blit(...scaling)
    }
    if (color + this.bpp > 1) this.drawTransparentImage(mask, x, y, color)
    else clearThrough(this, mask, x, y)
}

Image.prototype._paintMasks = function (this: Image, masks, places, layer, color) {
    const isCleared = color + this.bpp === 1
    for (let at = 0; at < places.length; at += 5) {
        const w = places[at + 3]
        const h = places[at + 4]
        // A view of the bytes in flash, not a copy.
        const mask = Image.alloc(w, h, 1, masks as Buffer, places[at] + layer * w * ((h + 7) >> 3))
        if (isCleared) clearThrough(this, mask, places[at + 1], places[at + 2])
        else this.drawTransparentImage(mask, places[at + 1], places[at + 2], color)
    }
}

Image.prototype._allocMask = Image.alloc as Image["_allocMask"]

Image.prototype._paintClipped = function (this: Image, masks, offset, x, y, w, h, clip, shades) {
    const count = shades.length
    // A picture's layers follow each other, so as one image they lie side by side.
    const layers = Image.alloc(w * count, h, 1, masks as Buffer, offset)
    // A copy clips to its target, so each layer goes by way of a mask of just the size that is wanted.
    const left = Math.max(x, clip.left)
    const top = Math.max(y, clip.top)
    const mask = Image.alloc(
        Math.min(x + w, clip.right) - left,
        Math.min(y + h, clip.bottom) - top,
        1,
    )
    for (let layer = 0; layer < count; layer++) {
        if (layer) mask.fill(0)
        mask.drawTransparentImage(layers, x - left - layer * w, y - top, 1)
        this.drawTransparentImage(mask, left, top, shades[layer])
    }
}

/** A copy cannot clear the pixels of a 1-bit image. It can on a 4-bit one, so we go by way of that. */
function clearThrough(image: Image, mask: Image, x: number, y: number): void {
    const top = Math.max(y, 0)
    const height = Math.min(y + mask.height, image.height) - top
    if (height < 1) return
    const strip = Image.alloc(STRIP, height, 4)
    const back: Blit = [0, top, STRIP, height, strip, 0, 0, STRIP, height, false, false]
    const end = Math.min(x + mask.width, image.width)
    for (let left = Math.max(x, 0); left < end; left += STRIP) {
        strip.fill(0)
        strip.drawTransparentImage(image, -left, -top, 1)
        strip.drawTransparentImage(mask, x - left, y - top, 0)
        back[0] = left
        image.blit(...back)
    }
}
