import { PNG } from "pngjs"
import { checkWhole, SimulatorError } from "../../errors.js"

export const MAX_SCALE = 16

const WHITE = 0xffffff
const SYMBOLS = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789"

export function hexColor(color: number): string {
    return `#${color.toString(16).padStart(6, "0")}`
}

/** The red, green and blue of 0xRRGGBB. */
export function channels(color: number): number[] {
    return [color >> 16, (color >> 8) & 255, color & 255]
}

/** What a colour panel shows for 0xRRGGBB, of which RGB565 keeps the top 5, 6 and 5 bits. */
export function glassColor(color: number): number {
    const kept = checkWhole("color", color, 0, WHITE) & 0xf8fcf8
    return kept | ((kept >> 5) & 0x070007) | ((kept >> 6) & 0x000300)
}

/** What the glass shows. */
export class Picture {
    constructor(
        readonly width: number,
        readonly height: number,
        /** 0xRRGGBB, row by row. An unlit pixel is 0. */
        readonly pixels: Uint32Array = new Uint32Array(width * height),
    ) {}

    /** The colour of a pixel, as 0xRRGGBB. */
    pixel(x: number, y: number): number {
        checkWhole("x", x, 0, this.width - 1)
        checkWhole("y", y, 0, this.height - 1)
        return this.pixels[y * this.width + x]
    }

    /**
     * How many pixels have a colour, given as the program set it or as the glass shows it.
     * Without one, how many are not black.
     */
    count(color?: number): number {
        if (color === undefined) return this.pixels.length - this.count(0)
        const isRGB = Number.isInteger(color) && color >= 0 && color <= WHITE
        // Another driver may send 18 bits, which give colours that RGB565 lacks.
        const wanted = !isRGB || this.pixels.includes(color) ? color : glassColor(color)
        let count = 0
        for (const pixel of this.pixels) if (pixel === wanted) count++
        return count
    }

    /** ASCII art: "." is black and "#" white. Other colours get letters, which a legend explains. */
    toText(): string {
        const others = [...new Set(this.pixels)].filter(color => color !== 0 && color !== WHITE)
        if (others.length > SYMBOLS.length) {
            throw new SimulatorError(`text holds ${SYMBOLS.length + 2} colours at most; use a PNG`)
        }
        const symbols = Array.from(this.pixels, color =>
            color === 0 ? "." : color === WHITE ? "#" : SYMBOLS[others.indexOf(color)],
        )
        const lines = Array.from({ length: this.height }, (_, y) =>
            symbols.slice(y * this.width, (y + 1) * this.width).join(""),
        )
        if (others.length > 0)
            lines.push("", ...others.map((c, i) => `${SYMBOLS[i]} ${hexColor(c)}`))
        return `${lines.join("\n")}\n`
    }

    /** A PNG file's bytes, with each pixel a square of `scale` pixels a side. */
    toPNG(scale = 1): Uint8Array {
        const { width, height, pixels } = enlarge(this, scale)
        const png = new PNG({ width, height })
        pixels.forEach((color, i) => {
            png.data.writeUInt32BE(color * 256 + 0xff, 4 * i)
        })
        return PNG.sync.write(png, { colorType: 2 })
    }
}

/**
 * The colour that the rest is drawn on: the commonest, unless there is just one besides black.
 * `isSeen` tells by a pixel's index whether it counts.
 */
export function backgroundOf(
    { pixels }: Pick<Picture, "pixels">,
    isSeen = (_index: number): boolean => true,
): number {
    const counts = new Map<number, number>()
    pixels.forEach((color, i) => {
        if (isSeen(i)) counts.set(color, (counts.get(color) ?? 0) + 1)
    })
    if (counts.size - Number(counts.has(0)) <= 1 && (counts.has(0) || counts.has(WHITE))) return 0
    return [...counts].reduce((most, entry) => (entry[1] > most[1] ? entry : most))[0]
}

export function enlarge(picture: Picture, scale: number): Picture {
    checkWhole("scale", scale, 1, MAX_SCALE)
    const large = new Picture(picture.width * scale, picture.height * scale)
    for (let y = 0; y < large.height; y++) {
        const row = Math.floor(y / scale) * picture.width
        for (let x = 0; x < large.width; x++) {
            large.pixels[y * large.width + x] = picture.pixels[row + Math.floor(x / scale)]
        }
    }
    return large
}

export function pictureFromPNG(bytes: Buffer): Picture {
    const { width, height, data } = PNG.sync.read(bytes)
    const picture = new Picture(width, height)
    picture.pixels.forEach((_, i) => {
        picture.pixels[i] = data.readUIntBE(4 * i, 3)
    })
    return picture
}

/** Reads what `toText` wrote. Blank lines and space around a line do not count. */
export function pictureFromText(text: string): Picture {
    const colors = new Map([
        [".", 0],
        ["#", WHITE],
    ])
    const rows: { cells: string; line: number }[] = []
    text.split("\n").forEach((raw, index) => {
        const cells = raw.trim()
        const legend = /^(\w)\s+#([0-9a-f]{6})$/i.exec(cells)
        if (legend) colors.set(legend[1], Number.parseInt(legend[2], 16))
        else if (cells) rows.push({ cells, line: index + 1 })
    })
    if (rows.length === 0) throw new SimulatorError("it holds no picture")
    const picture = new Picture(rows[0].cells.length, rows.length)
    rows.forEach(({ cells, line }, y) => {
        if (cells.length !== picture.width) {
            throw new SimulatorError(
                `line ${line} has ${cells.length} pixels, not ${picture.width}`,
            )
        }
        cells.split("").forEach((cell, x) => {
            const color = colors.get(cell)
            if (color === undefined)
                throw new SimulatorError(`line ${line} has "${cell}", which the legend lacks`)
            picture.pixels[y * picture.width + x] = color
        })
    })
    return picture
}
