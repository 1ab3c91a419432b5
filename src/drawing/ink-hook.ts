// The shapes reach the smoothing code only through this variable, which `smoothColor` sets. So a
// program that makes no ink carries none of that code.

import type { Arc } from "../raster/ring.js"
import type { fillArc } from "./arcs.js"
import type { Canvas } from "./canvas.js"

/** Paints one strength of a shape, which reaches `sixths`/6 of a pixel beyond its radii. */
export type LayerPainter = (image: Canvas, arc: Arc, sixths: number) => void

export interface Smoothing {
    /** A smooth circle is a smooth arc of a full turn. */
    paintWhole: typeof fillArc
    /** Paints an arc whose colour is an ink. */
    paintArc(image: Canvas, arc: Arc): void
    /** Calls `layer` with the arc set to each strength of its ink in turn. */
    paintLayers(image: Canvas, arc: Arc, layer: LayerPainter): void
}

export let smoothing: Smoothing

export function useSmoothing(code: Smoothing): void {
    smoothing = code
}
