// Checked arcs, by the quickest way that a canvas has. A smooth one is three layers.

import { scanArc } from "../raster/arc.js"
import type { Arc } from "../raster/ring.js"
import type { Canvas } from "./canvas.js"
import { type LayerPainter, smoothing } from "./ink-hook.js"
import { INK } from "./input.js"

/** Paints a crisp arc, or one layer of a smooth one. */
export function paintArc(image: Canvas, arc: Arc): void {
    if (!image._paintArc?.(arc)) scanArc(image, arc)
}

export function paintSmoothArc(image: Canvas, arc: Arc): void {
    if (!image._paintLargeArc?.(arc, false)) smoothing.paintLayers(image, arc, paintArc)
}

/** Calls `layer` for each strength of a smooth arc, or once for a crisp one. */
export function paintInLayers(image: Canvas, arc: Arc, layer: LayerPainter): void {
    if (arc.color >= INK) smoothing.paintLayers(image, arc, layer)
    else layer(image, arc, 3)
}
