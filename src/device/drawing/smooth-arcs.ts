// Circles and arcs whose colour is an ink: three layers, each within the last and stronger.

import { type Arc, ringOf } from "../raster/ring.js"
import { setStrength } from "../raster/smooth.js"
import type { Canvas, LayerPainter } from "./canvas.js"
import { ERASE, INK } from "./colors.js"
import { paintLayer } from "./layer.js"

/** Calls `paint` with the arc set to each strength of its ink, the faintest first. */
export function paintLayers(image: Canvas, arc: Arc, paint: LayerPainter): void {
    if (arc.color === ERASE) {
        // The faintest layer has all the pixels of the others.
        setStrength(arc, 1)
        arc.color = 0
        paint(image, arc, 5)
        return
    }
    const index = arc.color - INK
    // Strengths 1, 2 and 3 have the entries index + 2, + 1 and + 0, and reach 5, 3 and 1 sixths.
    for (let strength = 1; strength <= 3; strength++) {
        setStrength(arc, strength)
        arc.color = index + 3 - strength
        paint(image, arc, 7 - 2 * strength)
    }
}

/** A smooth circle, disc or ring is a smooth arc of a full turn. */
export function paintSmoothRing(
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
