/** Pixels, row by row. Each is a coverage from 0 to 1, or later a coverage level from 0 to 3. */
export class Bitmap {
    private readonly values: Float32Array

    /** `valueAt` gives each pixel; without it all are 0. */
    constructor(
        readonly width: number,
        readonly height: number,
        valueAt?: (x: number, y: number) => number,
    ) {
        this.values = new Float32Array(width * height)
        if (valueAt) this.eachPixel((x, y) => this.set(x, y, valueAt(x, y)))
    }

    /** 0 beyond the edges. */
    at(x: number, y: number): number {
        return this.has(x, y) ? this.values[y * this.width + x] : 0
    }

    set(x: number, y: number, value: number): void {
        if (this.has(x, y)) this.values[y * this.width + x] = value
    }

    eachPixel(visit: (x: number, y: number, value: number) => void): void {
        for (let y = 0; y < this.height; y++)
            for (let x = 0; x < this.width; x++) visit(x, y, this.at(x, y))
    }

    map(change: (value: number, x: number, y: number) => number): Bitmap {
        return new Bitmap(this.width, this.height, (x, y) => change(this.at(x, y), x, y))
    }

    /** Each new pixel is the mean of the area that it stands for. */
    resized({ width, height }: { width: number; height: number }): Bitmap {
        const mean = (index: number, step: number, valueAt: (i: number) => number): number => {
            const [low, high] = [index * step, (index + 1) * step]
            let sum = 0
            for (let i = Math.floor(low); i < high; i++)
                sum += valueAt(i) * (Math.min(high, i + 1) - Math.max(low, i))
            return sum / step
        }
        return new Bitmap(width, height, (x, y) =>
            mean(y, this.height / height, row =>
                mean(x, this.width / width, column => this.at(column, row)),
            ),
        )
    }

    isBlank(): boolean {
        return this.values.every(value => value === 0)
    }

    private has(x: number, y: number): boolean {
        return x >= 0 && x < this.width && y >= 0 && y < this.height
    }
}

export const FULL_LEVEL = 3

export function levelOf(coverage: number): number {
    return Math.round(coverage * FULL_LEVEL)
}

/** A character's picture, and where it stands. */
export interface Glyph {
    bitmap: Bitmap
    /** From the pen to the first column. */
    left: number
    /** From the baseline down to the first row, so mostly negative. */
    top: number
    advance: number
}

/** The same glyph without blank rows and columns around it. */
export function trimmed({ bitmap, left, top, advance }: Glyph): Glyph {
    if (bitmap.isBlank()) return { bitmap: new Bitmap(0, 0), left: 0, top: 0, advance }
    let [x0, y0, x1, y1] = [bitmap.width, bitmap.height, 0, 0]
    bitmap.eachPixel((x, y, value) => {
        if (value === 0) return
        ;[x0, y0, x1, y1] = [Math.min(x0, x), Math.min(y0, y), Math.max(x1, x), Math.max(y1, y)]
    })
    return {
        bitmap: new Bitmap(x1 - x0 + 1, y1 - y0 + 1, (x, y) => bitmap.at(x0 + x, y0 + y)),
        left: left + x0,
        top: top + y0,
        advance,
    }
}

/** The same glyph in the middle of another advance. */
export function centred(glyph: Glyph, advance: number): Glyph {
    return { ...glyph, advance, left: glyph.left + ((advance - glyph.advance) >> 1) }
}
