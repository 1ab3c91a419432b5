// Arcs as users call them. Each goes the same way:
//
//     check    the arguments become an Arc                       here
//     layers   one for a plain colour, three for an ink          anti-aliasing.ts
//     ring     each layer's part of the ring, masked or scanned  layer.ts
//     ends     each layer's round ends, if it has them           raster/end-disc.ts
//
// Only an aliased full turn leaves this way: it is a whole circle or ring, as in circles.ts.

import { coordinate, degrees, MAX_COORDINATE, withinTurn } from "../checks/coordinates.js"
import { paintOutline, paintRing } from "../raster/circle.js"
import { paintEnd } from "../raster/end-disc.js"
import type { Arc } from "../raster/ring.js"
import { endsOf, rowsUnder } from "../raster/round-end.js"
import type { Canvas, LayerPainter } from "./canvas.js"
import { colorOrInk, INK } from "./colors.js"
import { paintLayer } from "./layer.js"

/** An aliased shape reaches half a pixel beyond its radii. */
const ALIASED_SIXTHS = 3

/** Draws the part of `drawCircle` in [start, end): degrees, clockwise from 3 o'clock. */
export function drawArc(
    image: Canvas,
    cx: number,
    cy: number,
    r: number,
    start: number,
    end: number,
    color?: number,
): void {
    if ((r & MAX_COORDINATE) !== r) r = coordinate("r", r)
    const arc = checkArc(image, cx, cy, r, r, start, end, color)
    if (!arc) return
    if (arc.color >= INK) image._antiAliasing.paintLayers(image, arc, paintLayer)
    else if (arc.sweep < 360) paintLayer(image, arc)
    else image._paintRing(paintOutline, arc.cx, arc.cy, r, r, arc.color)
}

/** Fills the part of `fillRing` in [start, end). Inner 0 gives a pie slice. */
export function fillArc(
    image: Canvas,
    cx: number,
    cy: number,
    inner: number,
    outer: number,
    start: number,
    end: number,
    color?: number,
): void {
    const arc = checkArc(image, cx, cy, inner, outer, start, end, color)
    if (!arc) return
    if (arc.color >= INK) image._antiAliasing.paintLayers(image, arc, paintLayer)
    else if (arc.sweep < 360) paintLayer(image, arc)
    else image._paintRing(paintRing, arc.cx, arc.cy, arc.inner, arc.outer, arc.color)
}

/** Fills `fillArc`, and a half disc as wide as the ring beyond each of its ends. */
export function fillRoundArc(
    image: Canvas,
    cx: number,
    cy: number,
    inner: number,
    outer: number,
    start: number,
    end: number,
    color?: number,
): void {
    const arc = checkArc(image, cx, cy, inner, outer, start, end, color)
    if (!arc) return
    const ends = arc.sweep < 360 ? endsOf(arc) : undefined
    if (ends) arc.hiddenRows = (end, from, to) => rowsUnder(ends[(end + 1) >> 1], from, to)
    const paint: LayerPainter = (canvas, layer, sixths) => {
        paintLayer(canvas, layer)
        if (!ends) return
        paintEnd(canvas, layer, ends[0], sixths)
        paintEnd(canvas, layer, ends[1], sixths)
    }
    if (arc.color >= INK) image._antiAliasing.paintLayers(image, arc, paint)
    else paint(image, arc, ALIASED_SIXTHS)
}

/** The arc that these arguments mean, unless it has no pixels. */
function checkArc(
    image: Canvas,
    cx: number,
    cy: number,
    inner: number,
    outer: number,
    start: number,
    end: number,
    color: number | undefined,
): Arc | undefined {
    // The usual arguments pass without a call, of which a tick mark can afford few.
    if ((inner & MAX_COORDINATE) !== inner) inner = coordinate("inner", inner)
    if ((outer & MAX_COORDINATE) !== outer) outer = coordinate("outer", outer)
    if ((start | 0) !== start) start = degrees("start", start)
    if ((end | 0) !== end) end = degrees("end", end)
    if ((cx & MAX_COORDINATE) !== cx) cx = coordinate("cx", cx)
    if ((cy & MAX_COORDINATE) !== cy) cy = coordinate("cy", cy)
    if (color === undefined) color = 1
    else if ((color & ((1 << image.bpp) - 1)) !== color) color = colorOrInk(color, image)

    let sweep = end - start
    if (start * (359 - start) < 0) start = withinTurn(start)
    if (sweep > 360) sweep = 360
    else if (sweep < 0) sweep = withinTurn(withinTurn(end) - start)
    // One sign test for: a negative radius, radii in the wrong order, or no sweep.
    if ((inner | (outer - inner) | (sweep - 1)) < 0) return undefined
    const outerLimit = outer * outer
    return {
        cx,
        cy,
        inner,
        outer,
        color,
        midpoint: 1,
        outerLimit,
        innerLimit: inner * inner,
        start,
        sweep,
    }
}
