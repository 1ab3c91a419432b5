import { Driver } from "../display/driver.js"
import type { Canvas } from "./canvas.js"
import {
    drawArc,
    drawCircle,
    drawEllipse,
    drawLabel,
    drawLine,
    drawRadial,
    drawRoundRect,
    fillArc,
    fillCircle,
    fillEllipse,
    fillRect,
    fillRing,
    fillRoundArc,
    fillRoundRect,
    fillTriangle,
} from "./index.js"
import { type Colors, mixInk } from "./inks.js"
import { colorIndex } from "./input.js"

/**
 * A driver with the shapes as methods. The tag leaves unused ones out of a board's program.
 * @devsWhenUsed
 */
export abstract class ShapeDriver<
    Image extends Canvas,
    Palette extends Colors,
    Done,
> extends Driver<Image, Palette, Done> {
    /** Fills the buffer with one colour, 0 by default. */
    clear(color?: number): void {
        const image = this.image
        image.fillRect(
            0,
            0,
            image.width,
            image.height,
            color === undefined ? 0 : colorIndex(color, image.bpp),
        )
    }

    /**
     * Sets three palette entries from `index` to `rgb`, fading into `background`, which is entry 0's
     * colour by default. Circles, rings and arcs have smooth edges with the result as their colour.
     */
    smoothColor(index: number, rgb: number, background?: number): number {
        this.image._addSmoothing?.()
        return mixInk(this.palette, index, rgb, background)
    }

    /** Draws the midpoint circle of radius r. */
    drawCircle(cx: number, cy: number, r: number, color?: number): void {
        drawCircle(this.image, cx, cy, r, color)
    }

    /** Fills the disc whose edge is `drawCircle`. */
    fillCircle(cx: number, cy: number, r: number, color?: number): void {
        fillCircle(this.image, cx, cy, r, color)
    }

    /** Fills the circles of radius `inner` and `outer`, and all between. */
    fillRing(cx: number, cy: number, inner: number, outer: number, color?: number): void {
        fillRing(this.image, cx, cy, inner, outer, color)
    }

    /** Draws the part of `drawCircle` in [start, end): degrees, clockwise from 3 o'clock. */
    drawArc(cx: number, cy: number, r: number, start: number, end: number, color?: number): void {
        drawArc(this.image, cx, cy, r, start, end, color)
    }

    /** Fills the part of `fillRing` in [start, end). Inner 0 gives a pie slice. */
    fillArc(
        cx: number,
        cy: number,
        inner: number,
        outer: number,
        start: number,
        end: number,
        color?: number,
    ): void {
        fillArc(this.image, cx, cy, inner, outer, start, end, color)
    }

    /** Fills `fillArc`, and a half disc as wide as the ring beyond each of its ends. */
    fillRoundArc(
        cx: number,
        cy: number,
        inner: number,
        outer: number,
        start: number,
        end: number,
        color?: number,
    ): void {
        fillRoundArc(this.image, cx, cy, inner, outer, start, end, color)
    }

    /** Draws the edge of `fillEllipse`. */
    drawEllipse(x: number, y: number, w: number, h: number, color?: number): void {
        drawEllipse(this.image, x, y, w, h, color)
    }

    /** Fills the ellipse that fits a box. */
    fillEllipse(x: number, y: number, w: number, h: number, color?: number): void {
        fillEllipse(this.image, x, y, w, h, color)
    }

    /** Draws the edge of `fillRoundRect`. */
    drawRoundRect(x: number, y: number, w: number, h: number, r: number, color?: number): void {
        drawRoundRect(this.image, x, y, w, h, r, color)
    }

    /** Fills a box whose corners are quarters of `fillCircle`, with r clamped to fit. */
    fillRoundRect(x: number, y: number, w: number, h: number, r: number, color?: number): void {
        fillRoundRect(this.image, x, y, w, h, r, color)
    }

    /** Fills a box. */
    fillRect(x: number, y: number, w: number, h: number, color?: number): void {
        fillRect(this.image, x, y, w, h, color)
    }

    /** Draws the runtime's own line, with both of its ends. */
    drawLine(x1: number, y1: number, x2: number, y2: number, color?: number): void {
        drawLine(this.image, x1, y1, x2, y2, color)
    }

    /** Draws a tick or a hand: the line between two `pointOnCircle`s at one angle. */
    drawRadial(
        cx: number,
        cy: number,
        inner: number,
        outer: number,
        angle: number,
        color?: number,
    ): void {
        drawRadial(this.image, cx, cy, inner, outer, angle, color)
    }

    /** Fills the pixels whose centres are in or on a triangle, and `drawLine` along each side. */
    fillTriangle(
        x1: number,
        y1: number,
        x2: number,
        y2: number,
        x3: number,
        y3: number,
        color?: number,
    ): void {
        fillTriangle(this.image, x1, y1, x2, y2, x3, y3, color)
    }

    /** Draws text centred on a point, in the runtime's own font, `size` times as large. */
    drawLabel(text: string | number, cx: number, cy: number, color?: number, size?: number): void {
        drawLabel(this.image, text, cx, cy, color, size)
    }
}
