import type { Box } from "../display/box.js"
import { Driver } from "../display/driver.js"
import type { Canvas } from "./canvas.js"
import { colorIndex } from "./colors.js"
import {
    drawArc,
    drawCircle,
    drawEllipse,
    drawIcon,
    drawLabel,
    drawLine,
    drawRadial,
    drawRoundRect,
    drawText,
    fillArc,
    fillCircle,
    fillEllipse,
    fillNeedle,
    fillRadial,
    fillRect,
    fillRing,
    fillRoundArc,
    fillRoundRect,
    fillTriangle,
    type Icon,
    type TextOptions,
} from "./index.js"
import { type Colors, findColor, findInk, mixInk, resetColors } from "./inks.js"

/**
 * A driver with the shapes as methods. The tag leaves unused ones out of a board's program.
 * @devsWhenUsed
 */
export abstract class ShapeDriver<
    Image extends Canvas,
    Palette extends Colors,
    Done,
> extends Driver<Image, Palette, Done> {
    /** On DeviceScript, sets the images' `_antiAliasing`. */
    protected linkAntiAliasing?(): void

    /** Private to this library: like `show`, when nothing outside some boxes has changed. */
    abstract _showBoxes(boxes: (Box | undefined)[]): Done

    /** Private to this library: sets aside what `_showBoxes` needs, before the heap is fragmented. */
    _reserveTile?(): void

    /** Fills the buffer with one colour, 0 by default. */
    clear(color?: number): void {
        const { image } = this
        const index = color === undefined ? 0 : colorIndex(color, image)
        image.fillRect(0, 0, image.width, image.height, index)
    }

    /**
     * Sets three palette entries from `index` to `rgb`, fading into `background`, which is entry 0's
     * colour by default. Circles, rings and arcs have anti-aliased edges with the result as their colour.
     */
    smoothColor(index: number, rgb: number, background?: number): number {
        this.linkAntiAliasing?.()
        return mixInk(this.palette, index, rgb, background)
    }

    /**
     * An ink, as from `smoothColor`, in palette entries that it finds itself. On an OLED, 0 or 1.
     * Asking again under the same `name` recolours the entries that this took.
     */
    ink(rgb: number, background?: number, name?: string): number {
        this.linkAntiAliasing?.()
        return findInk(this.palette, rgb, background, name)
    }

    /** The index of a palette entry with this colour, which it finds as `ink` does. On an OLED, 0 or 1. */
    color(rgb: number, name?: string): number {
        return findColor(this.palette, rgb, name)
    }

    /** Frees every palette entry and restores the first colours, as for a new page. Earlier inks are void. */
    resetPalette(): void {
        resetColors(this.palette)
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

    /** Fills a bar along a ray. The angle keeps its fraction, and a negative `inner` gives a tail. */
    fillRadial(
        cx: number,
        cy: number,
        inner: number,
        outer: number,
        angle: number,
        width: number,
        color?: number,
    ): void {
        fillRadial(this.image, cx, cy, inner, outer, angle, width, color)
    }

    /** Like `fillRadial`, but it narrows from `width` at `inner` to 1 at `outer`. */
    fillNeedle(
        cx: number,
        cy: number,
        inner: number,
        outer: number,
        angle: number,
        width: number,
        color?: number,
    ): void {
        fillNeedle(this.image, cx, cy, inner, outer, angle, width, color)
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

    /** Draws text, by default with its top left at the point. An ink draws a generated font anti-aliased. */
    drawText(
        text: string | number,
        x: number,
        y: number,
        color?: number,
        options?: TextOptions,
    ): void {
        drawText(this.image, text, x, y, color, options)
    }

    /** Draws an icon with its top left at the point, in one colour or in its own. An ink draws it anti-aliased. */
    drawIcon(icon: Icon, x: number, y: number, color?: number): void {
        drawIcon(this.image, icon, x, y, color, this)
    }
}
