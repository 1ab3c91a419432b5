// Rings and arcs from masks, which the native circles draw and drawImage copies. A clip rectangle
// would be simpler, but a Graphics cannot tell what its user's was, to get it back.

import { MAX_WHOLE_RADIUS, maskArc } from "../../../raster/mask.js"
import type { Arc } from "../../../raster/ring.js"
import type { DrawTarget, Fill } from "../../../raster/target.js"

/** Paints a midpoint arc in the Graphics' own colour if masks serve, and says whether they did. */
export function paintMasked(graphics: Graphics, arc: Arc): boolean {
    const { inner, outer } = arc
    // drawImage has 16 bits for a mask's colour.
    if (outer > MAX_WHOLE_RADIUS || outer < 2 || graphics.getBPP() > 16) return false
    const side = outer + 1
    const mask = Graphics.createArrayBuffer(side, side, 1, { msb: true })
    mask.transparent = 0
    const erase: Fill = (x, y, w, h) => mask.clearRect(x, y, x + w - 1, y + h - 1)
    const load = (x: number, y: number): boolean => {
        mask.clear()
        if (inner < outer) {
            // The native disc spills past its outline, so the next smaller one just fills it.
            mask.fillCircle(x, y, outer - 1).setColor(0)
            if (inner > 1) mask.fillCircle(x, y, inner - 1)
            mask.setPixel(x, y).setColor(1).drawCircle(x, y, inner)
        }
        return !!mask.drawCircle(x, y, outer)
    }
    const target = { width: side, height: side, fillRect: erase } as DrawTarget
    maskArc(arc, target, 0, 0, load, (x, y) => graphics.drawImage(mask, x, y))
    return true
}
