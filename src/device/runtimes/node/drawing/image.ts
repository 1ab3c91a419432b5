import type { Box } from "../../../display/box.js"
import { paintAntiAliasedRing, paintLayers } from "../../../drawing/anti-aliasing.js"
import type { AntiAliasing, Canvas } from "../../../drawing/canvas.js"
import { clipLine, paintLineSafely } from "../../../drawing/clip-line.js"
import {
    CHARACTER_HEIGHT,
    CHARACTER_WIDTH,
    findGlyph,
    paintGlyph,
} from "../../../text/built-in-font.js"
import { loadFont } from "./font.js"

/** DeviceScript's `Image` for Node: its pixels, rectangles, lines and text, with the same results. */
export class Image implements Canvas {
    /** Private to this library: a byte a pixel, column by column. */
    readonly _pixels: Uint8Array

    readonly _antiAliasing: AntiAliasing = { paintLayers, paintRing: paintAntiAliasedRing }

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

    /** Bresenham's line, between the ends that DeviceScript's cutting leaves. */
    readonly drawLine = (x1: number, y1: number, x2: number, y2: number, color: number): void => {
        ;[x1, y1, x2, y2] = [x1 | 0, y1 | 0, x2 | 0, y2 | 0]
        const ends = clipLine(this, x1, y1, x2, y2)
        if (!ends) return
        const isSteep = Math.abs(y2 - y1) >= Math.abs(x2 - x1)
        const isRising = x1 <= x2 ? y2 < y1 : y1 < y2
        // From the top if it is steep, and otherwise from the left.
        const order = isSteep ? (isRising ? [3, 2, 1, 0] : [1, 0, 3, 2]) : [0, 1, 2, 3]
        let [along, across, lastAlong, lastAcross] = order.map(index => ends[index])
        const [run, rise] = [lastAlong - along, Math.abs(lastAcross - across)]
        const step = Math.sign(lastAcross - across)
        for (let error = 2 * rise - run; along <= lastAlong; along++, error += 2 * rise) {
            if (isSteep) this.set(across, along, color)
            else this.set(along, across, color)
            if (error > 0) {
                across += step
                error -= 2 * run
            }
        }
    }

    /** Text from its top left. On a 1-bit image any colour lights pixels, as on DeviceScript. */
    print(text: string, x: number, y: number, color = 1): void {
        const font = loadFont()
        text.split("\n").forEach((line, row) => {
            const codes = Array.from(line, character => character.codePointAt(0) as number)
            for (const [column, code] of codes.filter(code => code >= 32).entries()) {
                const top = (y | 0) + row * (CHARACTER_HEIGHT + 2)
                // It has no stand-ins: a character that the font lacks is a space.
                const at = findGlyph(font, code)
                if ((font[at - 2] | (font[at - 1] << 8)) !== code) continue
                const left = (x | 0) + column * CHARACTER_WIDTH
                paintGlyph(this, font, code, left, top, this.bpp === 1 ? 1 : color, 1)
            }
        })
    }

    /** Text in the middle of the image's width. */
    printCenter(text: string, y: number, color?: number): void {
        this.print(text, (this.width - [...text].length * CHARACTER_WIDTH) / 2, y, color)
    }

    readonly _paintRing: Canvas["_paintRing"] = (paint, ...values) => paint(this, ...values)

    _paintLine(x1: number, y1: number, x2: number, y2: number, color: number): void {
        paintLineSafely(this, x1, y1, x2, y2, color)
    }

    readonly _paintText: Canvas["_paintText"] = (line, first, end, x, y, color, size) => {
        for (let i = first; i < end; i++, x += CHARACTER_WIDTH * size)
            paintGlyph(this, loadFont(), line.charCodeAt(i), x, y, color, size)
    }

    _paintMasks(masks: unknown, places: number[], layer: number, color: number, clip?: Box): void {
        const { left = 0, top = 0, right = this.width, bottom = this.height } = clip ?? {}
        for (let at = 0; at < places.length; at += 5) {
            const [offset, x, y, w, h] = places.slice(at, at + 5)
            const stride = (h + 7) >> 3
            const bytes = (masks as Uint8Array).subarray(offset + layer * w * stride)
            for (let column = Math.max(0, left - x); column < Math.min(w, right - x); column++) {
                for (let row = Math.max(0, top - y); row < Math.min(h, bottom - y); row++) {
                    if ((bytes[column * stride + (row >> 3)] >> (row & 7)) & 1)
                        this.set(x + column, y + row, color)
                }
            }
        }
    }

    readonly _paintClipped: Canvas["_paintClipped"] = (masks, offset, x, y, w, h, clip, shades) => {
        for (const [layer, color] of shades.entries())
            this._paintMasks(masks, [offset, x, y, w, h], layer, color, clip)
    }
}
