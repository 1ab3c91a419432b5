import type { Canvas } from "../../drawing/shapes.js"
import type { RingPainter } from "../../raster/target.js"

/** The pixel operations of DeviceScript's `Image`, for Node. It has no text or lines. */
export class Image implements Canvas {
    /** Private to this library: a byte a pixel, column by column. */
    readonly _pixels: Uint8Array

    private constructor(
        readonly width: number,
        readonly height: number,
        readonly bpp: 1 | 4,
    ) {
        this._pixels = new Uint8Array(width * height)
    }

    /** A blank image. */
    static alloc(width: number, height: number, bpp: 1 | 4): Image {
        if (!(Number.isInteger(width) && width > 0 && Number.isInteger(height) && height > 0)) {
            throw new Error(`an image's sides must be whole and above 0, not ${width}x${height}`)
        }
        if (bpp !== 1 && bpp !== 4) throw new Error(`bpp must be 1 or 4, not ${bpp}`)
        return new Image(width, height, bpp)
    }

    /** The palette index at a pixel; 0 outside the image. */
    get(x: number, y: number): number {
        const inside = x >= 0 && x < this.width && y >= 0 && y < this.height
        return inside ? this._pixels[(x | 0) * this.height + (y | 0)] : 0
    }

    set(x: number, y: number, color: number): void {
        this.fillRect(x, y, 1, 1, color)
    }

    fill(color: number): void {
        this.fillRect(0, 0, this.width, this.height, color)
    }

    readonly fillRect = (x: number, y: number, w: number, h: number, color: number): void => {
        const value = this.bpp === 1 ? Number(color !== 0) : color & 15
        const top = Math.max(y | 0, 0)
        const bottom = Math.max(top, Math.min((y | 0) + (h | 0), this.height))
        const end = Math.min((x | 0) + (w | 0), this.width)
        for (let column = Math.max(x | 0, 0); column < end; column++) {
            this._pixels.fill(value, column * this.height + top, column * this.height + bottom)
        }
    }

    /** Private to this library, which asks only for lines at 45 degrees. */
    readonly drawLine = (x1: number, y1: number, x2: number, y2: number, color: number): void => {
        const length = Math.abs(x2 - x1)
        if (length !== Math.abs(y2 - y1))
            throw new Error("Node's Image has no lines; use runProgram()")
        for (let i = 0; i <= length; i++)
            this.set(x1 + i * Math.sign(x2 - x1), y1 + i * Math.sign(y2 - y1), color)
    }

    _paintRing(
        paint: RingPainter,
        cx: number,
        cy: number,
        inner: number,
        outer: number,
        color: number,
        angles: number,
    ): void {
        paint(this, cx, cy, inner, outer, color, angles)
    }
}
