// Small smooth discs and rings, such as a hub or a knob. Cutting four quadrants would cost more than
// they are worth, so each of their layers is cached whole, as a crisp circle is.

import type { Canvas } from "../../../drawing/canvas.js"
import { ERASE, INK } from "../../../drawing/colors.js"
import { paintSmoothRing } from "../../../drawing/smooth-arcs.js"
import { fits, paintOctants } from "../../../raster/octants.js"
import { ringOf } from "../../../raster/ring.js"
import { scanRing } from "../../../raster/scan.js"
import { setStrength } from "../../../raster/smooth.js"
import type { Target } from "../../../raster/target.js"

/** Up to this radius, painting a layer whole costs no more than painting and copying its quarter. */
const MAX_DOT_RADIUS = 11
/** The cache knows a stamp by its two radii. Strength goes above the 7 bits of the inner one. */
const STRENGTH_SHIFT = 7

export function paintRingOrDot(
    image: Canvas,
    cx: number,
    cy: number,
    inner: number,
    outer: number,
    ink: number,
): void {
    if (outer > MAX_DOT_RADIUS || ink === ERASE) {
        paintSmoothRing(image, cx, cy, inner, outer, ink)
        return
    }
    for (let strength = 1; strength <= 3; strength++) {
        const tagged = inner | (strength << STRENGTH_SHIFT)
        image._paintRing(paintDotLayer, cx, cy, tagged, outer, ink - INK + 3 - strength)
    }
}

function paintDotLayer(
    image: Target,
    cx: number,
    cy: number,
    tagged: number,
    outer: number,
    color: number,
): void {
    const ring = ringOf(cx, cy, tagged & ((1 << STRENGTH_SHIFT) - 1), outer, color)
    setStrength(ring, tagged >> STRENGTH_SHIFT)
    if (fits(image, cx, cy, outer)) paintOctants(image, ring, cx, cy, color, true)
    else scanRing(image, ring, 0, 0)
}
