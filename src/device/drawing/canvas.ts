import type { Box } from "../display/box.js"
import type { Arc } from "../raster/ring.js"
import type { DrawTarget, RingPainter } from "../raster/target.js"
import type { Line } from "../text/built-in-font.js"

/** An image that shapes can be drawn on. The members with `_` are private to this library. */
export interface Canvas extends DrawTarget {
    /** Bits a pixel. */
    readonly bpp: number
    /**
     * Paints the midpoint circles `inner` and `outer` and all between, in the runtime's quickest way.
     * `paint` gives the same pixels. The caller names it so that a program links only that one.
     */
    _paintRing(
        paint: RingPainter,
        cx: number,
        cy: number,
        inner: number,
        outer: number,
        color: number,
    ): void
    /** Paints one layer of an arc through masks if that is quicker than a scan, and says whether it did. */
    _maskArc?(arc: Arc): boolean
    /** The runtime's own line, between any two points. */
    _paintLine(x1: number, y1: number, x2: number, y2: number, color: number): void
    /** A line's characters first..end-1 in the runtime's own font, from their top left. */
    _paintText(
        line: Line,
        first: number,
        end: number,
        x: number,
        y: number,
        color: number,
        size: number,
    ): void
    /** One layer of generated glyphs or of an icon. See `paintPlaces` in text/generated.ts. */
    _paintMasks(masks: unknown, places: number[], layer: number, color: number): void
    /** All the layers of one such picture, each in its own shade, but only within `clip`, which it must overlap. */
    _paintClipped(
        masks: unknown,
        offset: number,
        x: number,
        y: number,
        w: number,
        h: number,
        clip: Box,
        shades: number[],
    ): void
    /**
     * On DeviceScript only: `Image.alloc` and the copy of such a mask, for loops that cannot afford
     * a call. They work detached. On a 1-bit image the copy cannot paint colour 0.
     */
    _allocMask?: (w: number, h: number, bpp: 1, masks?: unknown, offset?: number) => Mask
    drawTransparentImage?(mask: unknown, x: number, y: number, color: number): void
    /**
     * Circles and arcs reach the code for inks only through this. DeviceScript sets it when an ink
     * is made, so that a program with no ink carries none of that code.
     */
    _antiAliasing: AntiAliasing
}

type Mask = Canvas & { readonly buffer: unknown }
export type Copy = (mask: Mask, x: number, y: number, color: number) => void

/** Paints one layer of an arc, which reaches `sixths`/6 of a pixel beyond its radii. */
export type LayerPainter = (image: Canvas, arc: Arc, sixths: number) => void

/** `paintLayers` and `paintAntiAliasedRing` in anti-aliasing.ts. */
export interface AntiAliasing {
    paintLayers(image: Canvas, arc: Arc, paint: LayerPainter): void
    paintRing(image: Canvas, cx: number, cy: number, from: number, to: number, ink: number): void
}
