import { Driver } from "../display/driver.js"
import { colorIndex } from "./input.js"
import {
    type Canvas,
    drawArc,
    drawCircle,
    drawEllipse,
    drawRoundRect,
    fillArc,
    fillCircle,
    fillEllipse,
    fillRing,
    fillRoundRect,
} from "./shapes.js"

/**
 * A driver with the shapes as methods. The tag leaves unused ones out of a board's program.
 * @devsWhenUsed
 */
export abstract class ShapeDriver<Image extends Canvas, Palette, Done> extends Driver<
    Image,
    Palette,
    Done
> {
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
}
