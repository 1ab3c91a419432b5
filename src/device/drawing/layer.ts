// The two painters of an arc's layer. Both give the same pixels.

import { scanArc } from "../raster/arc.js"
import type { Arc } from "../raster/ring.js"
import { fillClipped } from "../raster/target.js"
import type { Canvas } from "./canvas.js"

/** Paints an aliased arc, or one layer of an anti-aliased one: through masks, or else row by row. */
export function paintLayer(image: Canvas, arc: Arc): void {
    if (!image._maskArc?.(arc)) scanArc(image, arc)
    // The centre has no direction, and belongs to every slice.
    if (!arc.inner) fillClipped(image, arc.cx, arc.cy, 1, 1, arc.color)
}
