// Circles and arcs whose colour is an ink: three layers, each within the last and stronger.

import { setCoverageLevel } from "../raster/coverage.js"
import { type Arc, ringOf } from "../raster/ring.js"
import type { Canvas, LayerPainter } from "./canvas.js"
import { ERASE, INK } from "./colors.js"
import { paintLayer } from "./layer.js"

/** Calls `paint` with the arc set to each coverage level of its ink, the faintest first. */
export function paintLayers(image: Canvas, arc: Arc, paint: LayerPainter): void {
    if (arc.color === ERASE) {
        // The faintest layer has all the pixels of the others.
        setCoverageLevel(arc, 1)
        arc.color = 0
        paint(image, arc, 5)
        return
    }
    const index = arc.color - INK
    // Coverage levels 1, 2 and 3 have the entries index + 2, + 1 and + 0, and reach 5, 3 and 1 sixths.
    for (let level = 1; level <= 3; level++) {
        setCoverageLevel(arc, level)
        arc.color = index + 3 - level
        paint(image, arc, 7 - 2 * level)
    }
}

/** An anti-aliased circle, disc or ring is an anti-aliased arc of a full turn. */
export function paintAntiAliasedRing(
    image: Canvas,
    cx: number,
    cy: number,
    inner: number,
    outer: number,
    ink: number,
): void {
    const arc = ringOf(cx, cy, inner, outer, ink) as Arc
    arc.start = 0
    arc.sweep = 360
    paintLayers(image, arc, paintLayer)
}
