import type { Arc } from "../raster/ring.js"
import type { End } from "../raster/round-end.js"
import type { RingPainter, Target } from "../raster/target.js"

/** An image that shapes can be drawn on. The members with `_` are private to this library. */
export interface Canvas extends Target {
    /** Bits a pixel. */
    readonly bpp: number
    /** Gives `paint`'s pixels by the quickest way that the runtime has. */
    _paintRing(
        paint: RingPainter,
        cx: number,
        cy: number,
        inner: number,
        outer: number,
        color: number,
    ): void
    /** Paints an arc if the runtime has a quicker way than scanning, and says whether it did. */
    _paintArc?(arc: Arc): boolean
    /** Likewise for a round end of the arc that was just painted. */
    _stampEnd?(arc: Arc, end: End, sixths: number): boolean
    /** Likewise for all of a large arc that is smooth, or has round ends. */
    _paintLargeArc?(arc: Arc, isRound: boolean): boolean
    /** The runtime's own line, between any two points. */
    _paintLine(x1: number, y1: number, x2: number, y2: number, color: number): void
    /** One line of text in the runtime's own font, centred on a point. */
    _paintText(text: string, cx: number, cy: number, color: number, size: number): void
}
