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
    /**
     * Circles and arcs reach the code for inks only through this. DeviceScript sets it when an ink
     * is made, so that a program with no ink carries none of that code.
     */
    _antiAliasing: AntiAliasing
}

/** Paints one layer of an arc, which reaches `sixths`/6 of a pixel beyond its radii. */
export type LayerPainter = (image: Canvas, arc: Arc, sixths: number) => void

/** `paintLayers` and `paintAntiAliasedRing` of anti-aliased-arcs.ts. */
export interface AntiAliasing {
    paintLayers(image: Canvas, arc: Arc, paint: LayerPainter): void
    paintRing(image: Canvas, cx: number, cy: number, from: number, to: number, ink: number): void
}
