// Small anti-aliased discs and rings, such as a hub or a knob. Cutting four quadrants would cost more
// than they are worth, so each of their layers is painted and cached whole.

import { paintAntiAliasedRing } from "../../../drawing/anti-aliasing.js"
import { ERASE, INK } from "../../../drawing/colors.js"
import { setCoverageLevel } from "../../../raster/coverage.js"
import { fits, paintOctants } from "../../../raster/octants.js"
import { type Ring, ringOf } from "../../../raster/ring.js"
import { scanRing } from "../../../raster/scan.js"
import { Image } from "../graphics.js"
import { dots, reserve, STAMP_OVERHEAD } from "./cache.js"

/** Up to this radius, painting a layer whole costs no more than painting and copying its quarter. */
const MAX_DOT_RADIUS = 11

export function paintRingOrDot(
    image: Image,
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
    const layers = cachedLayers(inner, outer)
    for (let level = 1; level <= 3; level++) {
        const color = ink - INK + 3 - level
        if (layers) image.drawTransparentImage(layers[level - 1], cx - outer, cy - outer, color)
        else paintDotLayer(image, ringOf(cx, cy, inner, outer, color), level)
    }
}

/** A dot's masks, faintest first, unless the cache has no room for them. */
function cachedLayers(inner: number, outer: number): Image[] | undefined {
    const key = (inner << 7) | outer
    for (const dot of dots) if (dot.key === key) return dot.layers
    const side = 2 * outer + 1
    if (!reserve(3 * side * ((side + 7) >> 3) + 4 * STAMP_OVERHEAD)) return undefined
    const layers: Image[] = []
    for (let level = 1; level <= 3; level++) {
        layers.push(Image.alloc(side, side, 1))
        paintDotLayer(layers[level - 1], ringOf(outer, outer, inner, outer, 1), level)
    }
    dots.push({ key, layers })
    return layers
}

function paintDotLayer(image: Image, ring: Ring, level: number): void {
    const { cx, cy } = ring
    setCoverageLevel(ring, level)
    if (fits(image, cx, cy, ring.outer)) paintOctants(image, ring, cx, cy, ring.color, true)
    else scanRing(image, ring, 0, 0)
}
