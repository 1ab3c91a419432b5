/** A canvas that fails on a pixel written twice or out of bounds, and on an empty or fractional rectangle. */
export function strictCanvas(width, height) {
    const lit = new Set()
    const canvas = {
        width,
        height,
        bpp: 1,
        calls: 0,
        lit,
        has: (x, y) => lit.has(y * width + x),
        fillRect(x, y, w, h) {
            canvas.calls++
            const inside = x >= 0 && y >= 0 && w > 0 && h > 0 && x + w <= width && y + h <= height
            if (!inside || ![x, y, w, h].every(Number.isInteger))
                throw new Error(`bad rectangle ${[x, y, w, h]}`)
            for (let row = y; row < y + h; row++) {
                for (let column = x; column < x + w; column++) {
                    if (canvas.has(column, row))
                        throw new Error(`(${column}, ${row}) was written twice`)
                    lit.add(row * width + column)
                }
            }
        },
        _paintRing: (paint, ...values) => paint(canvas, ...values),
    }
    return canvas
}
