/** A canvas that fails on a pixel written twice or out of bounds, and on an empty or fractional rectangle. */
export function strictCanvas(width, height) {
    // Made at the first use, since tests with huge canvases have a `fillRect` of their own.
    let pixels
    const canvas = {
        width,
        height,
        bpp: 1,
        /** The places of the pixels that were written, counted row by row. */
        get lit() {
            const places = []
            for (let at = 0; at < pixels?.length; at++) if (pixels[at]) places.push(at)
            return new Set(places)
        },
        get isBlank() {
            return !pixels
        },
        has: (x, y) => pixels?.[y * width + x] === 1,
        fillRect(x, y, w, h) {
            const inside = x >= 0 && y >= 0 && w > 0 && h > 0 && x + w <= width && y + h <= height
            if (!inside || ![x, y, w, h].every(Number.isInteger))
                throw new Error(`bad rectangle ${[x, y, w, h]}`)
            pixels ??= new Uint8Array(width * height)
            for (let row = y; row < y + h; row++) {
                for (let column = x; column < x + w; column++) {
                    if (canvas.has(column, row))
                        throw new Error(`(${column}, ${row}) was written twice`)
                    pixels[row * width + column] = 1
                }
            }
        },
        drawLine(x1, y1, x2, y2) {
            if (Math.abs(x2 - x1) !== Math.abs(y2 - y1))
                throw new Error(`bad line ${[x1, y1, x2, y2]}`)
            for (let i = 0; i <= Math.abs(x2 - x1); i++) {
                canvas.fillRect(x1 + i * Math.sign(x2 - x1), y1 + i * Math.sign(y2 - y1), 1, 1)
            }
        },
        _paintRing: (paint, ...values) => paint(canvas, ...values),
    }
    return canvas
}
