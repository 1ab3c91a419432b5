// Rings and arcs from masks, which the native circles draw and drawImage copies. A clip rectangle
// would be simpler, but a Graphics cannot tell what its user's was, to get it back.

import { maskArc } from "../../raster/quadrant.js"
import { rayAt } from "../../raster/ray.js"
import type { Arc } from "../../raster/ring.js"

/** A mask of this radius takes 140 variables while it is in use. */
const MAX_RADIUS = 120

/** Paints a midpoint arc in the Graphics' own colour if masks serve, and says whether they did. */
function paintMasked(graphics: Graphics, arc: Arc): boolean {
    const { inner, outer } = arc
    // drawImage has 16 bits for a mask's colour.
    if (outer > MAX_RADIUS || outer < 2 || graphics.getBPP() > 16) return false
    const mask = Graphics.createArrayBuffer(outer + 1, outer + 1, 1, { msb: true })
    mask.transparent = 0
    maskArc(
        arc,
        (x, y, w, h) => mask.clearRect(x, y, x + w - 1, y + h - 1),
        (x, y, endsInRow) => {
            mask.clear()
            if (inner < outer) fillBetween(mask, x, y, arc)
            mask.drawCircle(x, y, outer)
            if (endsInRow) mask.clearRect(0, y, outer, y)
            else mask.clearRect(x, 0, x, outer)
        },
        (x, y) => graphics.drawImage(mask, x, y),
    )
    if (!inner) graphics.setPixel(arc.cx, arc.cy)
    return true
}

/** The native disc spills past its outline, so the next smaller one just fills it. */
function fillBetween(mask: Graphics, x: number, y: number, arc: Arc): void {
    mask.fillCircle(x, y, arc.outer - 1).setColor(0)
    if (arc.inner > 1) mask.fillCircle(x, y, arc.inner - 1)
    mask.setPixel(x, y).setColor(1).drawCircle(x, y, arc.inner)
}

// The others are here only so that the minifier leaves them as functions of their own. Within
// their callers, Espruino would read through their text twice at each call.
export default { paintMasked, fillBetween, maskArc, rayAt }
