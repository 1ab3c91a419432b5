// The stand-in interpreter's Graphics.

/**
 * The steps of the real one's circles, as [x, y, the next x if y then moves]. They follow its own rule and
 * not this project's definition, so that a wrong use of them shows here too.
 */
function* quarterCircle(r) {
    for (let x = 0, y = r; y >= 0; ) {
        // How far outside the circle the diagonal step lands, in squared distance.
        const excess = (x + 1) ** 2 + (y - 1) ** 2 - r * r
        const goesRight = 2 * excess < 2 * x + 1
        const goesUp = 2 * excess > 1 - 2 * y
        yield [x, y, goesUp && x + Number(goesRight)]
        x += Number(goesRight)
        y -= Number(goesUp)
        if (!goesRight && !goesUp) return
    }
}

/** The pixels of the real one's line, whose slope has 8 bits. */
export function espruinoLine(x1, y1, x2, y2) {
    if (Math.abs(x2 - x1) <= Math.abs(y2 - y1))
        return walk(y1, x1, y2, x2).map(([along, across]) => [across, along])
    return walk(x1, y1, x2, y2)
}

function walk(first, start, last, end) {
    if (first > last) return walk(last, end, first, start)
    const step = Math.trunc(((end - start) * 256) / (last - first || 1))
    return Array.from({ length: last - first + 1 }, (_, i) => [
        first + i,
        start + ((128 + i * step) >> 8),
    ])
}

/** Each Graphics' own methods, as they were before it was given others. */
const natives = new WeakMap()

/** Like native methods, these work on whichever Graphics they are called on. */
export const nativeMethods = Object.fromEntries(
    ["setBgColor", "reset", "clear"].map(name => [
        name,
        function (...values) {
            return natives.get(this)[name](...values)
        },
    ]),
)

function fromString({ width, height, bpp = 1, transparent, buffer }) {
    const image = createArrayBuffer(width, height, bpp, { msb: true })
    const bytes = new Uint8Array(image.buffer)
    bytes.set(Buffer.from(buffer, "latin1").subarray(0, bytes.length))
    return Object.assign(image, { transparent })
}

export function createArrayBuffer(columns, rows, bpp, { vertical_byte, msb }) {
    const bytes = new Uint8Array(Math.ceil((columns * rows * bpp) / 8))
    const mask = (1 << bpp) - 1
    let color = mask
    let background = 0
    let swapped = false
    let fontSize = 1
    let clip = [0, 0, 999, 999]
    /** Which bit of the buffer is a pixel's lowest. */
    const locate = (x, y) => {
        const column = swapped ? y : x
        const row = swapped ? x : y
        const bit = vertical_byte
            ? 8 * ((row >> 3) * columns + column) + (row & 7)
            : (row * columns + column) * bpp
        return msb ? (bit & ~7) + 8 - bpp - (bit & 7) : bit
    }
    const paint = (x1, y1, x2, y2, inside, value = color) => {
        const right = Math.min(x2, clip[2], graphics.getWidth() - 1)
        const bottom = Math.min(y2, clip[3], graphics.getHeight() - 1)
        for (let y = Math.max(y1, clip[1], 0); y <= bottom; y++) {
            for (let x = Math.max(x1, clip[0], 0); x <= right; x++) {
                if (!inside(x, y)) continue
                const bit = locate(x, y)
                bytes[bit >> 3] = (bytes[bit >> 3] & ~(mask << (bit & 7))) | (value << (bit & 7))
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
        getBgColor: () => background,
        setBgColor(value) {
            background = value & mask
            return graphics
        },
        reset() {
            color = mask
            background = 0
            return graphics
        },
        setClipRect(...corners) {
            clip = corners
            return graphics
        },
        setRotation(quarterTurns, reflect) {
            if (quarterTurns !== 3 || !reflect)
                throw new Error("the stand-in only exchanges x and y")
            swapped = true
        },
        fillRect: (...corners) => paint(...corners, () => true),
        clearRect: (...corners) => paint(...corners, () => true, background),
        clear: () => graphics.clearRect(0, 0, 999, 999),
        setPixel: (x, y) => graphics.fillRect(x, y, x, y),
        getPixel(x, y) {
            const bit = locate(x, y)
            return (bytes[bit >> 3] >> (bit & 7)) & mask
        },
        drawLine(x1, y1, x2, y2) {
            for (const [x, y] of espruinoLine(x1, y1, x2, y2)) graphics.setPixel(x, y)
            return graphics
        },
        /** Only 1 bit a pixel with colour 0 transparent: a Graphics, or an object with a string. */
        drawImage(given, left, top) {
            const image = given.getBPP ? given : fromString(given)
            if (image.getBPP() !== 1 || image.transparent !== 0) throw new Error("not a mask")
            const [right, bottom] = [left + image.getWidth() - 1, top + image.getHeight() - 1]
            return paint(left, top, right, bottom, (x, y) => image.getPixel(x - left, y - top))
        },
        getFonts: () => ["4x6", "6x8"],
        setFont(_name, size) {
            fontSize = size
            return graphics
        },
        setFontAlign: () => graphics,
        /** Always centred. A character is its code's eight bits, from the top, in all its columns. */
        drawString(text, cx, cy) {
            const [across, down] = [3 * text.length * fontSize, 4 * fontSize]
            const [left, top] = [cx - across, cy - down]
            const code = x => text.charCodeAt(Math.floor((x - left) / 6 / fontSize))
            const isLit = (x, y) => (code(x) >> Math.floor((y - top) / fontSize)) & 1
            return paint(left, top, cx + across - 1, cy + down - 1, isLit)
        },
        drawCircle(cx, cy, r) {
            for (const [x, y] of quarterCircle(r))
                for (const row of [cy - y, cy + y])
                    graphics.setPixel(cx - x, row).setPixel(cx + x, row)
            return graphics
        },
        /** Each row reaches the x of the step after it, and so spills past the outline. */
        fillCircle(cx, cy, r) {
            for (const [, y, x] of quarterCircle(r))
                if (x !== false)
                    for (const row of [cy - y, cy + y]) graphics.fillRect(cx - x, row, cx + x, row)
            return graphics
        },
    }
    natives.set(graphics, { ...graphics })
    return graphics
}
