// Small anti-aliased discs and rings, such as a hub or a knob. Cutting four quadrants would cost more than
// they are worth, so each of their layers is cached whole, as an aliased circle is.

import { paintAntiAliasedRing } from "../../../drawing/anti-aliasing.js"
import type { Canvas } from "../../../drawing/canvas.js"
import { ERASE, INK } from "../../../drawing/colors.js"
import { setCoverageLevel } from "../../../raster/coverage.js"
import { fits, paintOctants } from "../../../raster/octants.js"
import { ringOf } from "../../../raster/ring.js"
import { scanRing } from "../../../raster/scan.js"
import type { DrawTarget } from "../../../raster/target.js"

/** Up to this radius, painting a layer whole costs no more than painting and copying its quarter. */
const MAX_DOT_RADIUS = 11
/** The cache knows a stamp by its two radii. Coverage level goes above the 7 bits of the inner one. */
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
        paintAntiAliasedRing(image, cx, cy, inner, outer, ink)
        return
    }
    for (let level = 1; level <= 3; level++) {
        const tagged = inner | (level << STRENGTH_SHIFT)
        image._paintRing(paintDotLayer, cx, cy, tagged, outer, ink - INK + 3 - level)
    }
}

function paintDotLayer(
    image: DrawTarget,
    cx: number,
    cy: number,
    tagged: number,
    outer: number,
    color: number,
): void {
    const ring = ringOf(cx, cy, tagged & ((1 << STRENGTH_SHIFT) - 1), outer, color)
    setCoverageLevel(ring, tagged >> STRENGTH_SHIFT)
    if (fits(image, cx, cy, outer)) paintOctants(image, ring, cx, cy, color, true)
    else scanRing(image, ring, 0, 0)
}
