// The stand-in interpreter's Graphics.

import { inDisc, onCircle } from "./definitions.js"

export function createArrayBuffer(columns, rows, bpp, { vertical_byte, msb }) {
    const bytes = new Uint8Array((columns * rows * bpp) / 8)
    const mask = (1 << bpp) - 1
    let color = mask
    let swapped = false
    const locate = (x, y) => {
        const [column, row] = swapped ? [y, x] : [x, y]
        const bit = vertical_byte
            ? 8 * ((row >> 3) * columns + column) + (row & 7)
            : (row * columns + column) * bpp
        return [bit >> 3, msb ? 8 - bpp - (bit & 7) : bit & 7]
    }
    const paint = (x1, y1, x2, y2, inside) => {
        for (let y = Math.max(y1, 0); y <= Math.min(y2, graphics.getHeight() - 1); y++) {
            for (let x = Math.max(x1, 0); x <= Math.min(x2, graphics.getWidth() - 1); x++) {
                const [index, shift] = locate(x, y)
                if (inside(x, y))
                    bytes[index] = (bytes[index] & ~(mask << shift)) | (color << shift)
            }
        }
        return graphics
    }
    const graphics = {
        buffer: bytes.buffer,
        getWidth: () => (swapped ? rows : columns),
        getHeight: () => (swapped ? columns : rows),
        getBPP: () => bpp,
        getColor: () => color,
        setColor(value) {
            color = value & mask
            return graphics
        },
        setRotation(quarterTurns, reflect) {
            if (quarterTurns !== 3 || !reflect)
                throw new Error("the stand-in only exchanges x and y")
            swapped = true
        },
        fillRect: (...corners) => paint(...corners, () => true),
        drawCircle: (cx, cy, r) => paint(0, 0, 999, 999, (x, y) => onCircle(x - cx, y - cy, r)),
        // Like the real one, this spills.
        fillCircle: (cx, cy, r) =>
            paint(
                0,
                0,
                999,
                999,
                (x, y) => inDisc(x - cx, y - cy, r + 1) && !onCircle(x - cx, y - cy, r + 1),
            ),
    }
    return graphics
}
