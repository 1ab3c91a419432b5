// Round ends cost more than the rest of a masked arc, and most of a gauge's never move. So a kept
// ring keeps stamps of its latest ones, if the cache has bytes to spare. An anti-aliased ring of radius 56
// leaves none of the default size.

import { Image } from "@devicescript/graphics"
import { paintEnd } from "../../../raster/end-disc.js"
import type { Arc, Ring } from "../../../raster/ring.js"
import { END_BITS, type End } from "../../../raster/round-end.js"
import { keptQuarter, reserveSpare } from "./cache.js"
import type { EndStamp } from "./quarter.js"

/** A track's two ends, and a level's moving one. */
const KEPT = 3
/** The heap that one takes beside its pixels. */
const OVERHEAD = 152

Image.prototype._stampEnds = function (this: Image, arc, ends, sixths) {
    // As with a mask, a copy cannot clear the pixels of a 1-bit image.
    const quarter = arc.color + this.bpp > 1 && keptQuarter(arc, false)
    if (!quarter) return false
    if (!quarter.ends) {
        // Not at a ring's first draw, so that its later layers have the first claim on the cache.
        quarter.ends = []
        return false
    }
    for (let i = 0; i < 2; i++) {
        const found = stampOf(quarter.ends, arc, ends[i], sixths)
        if (!found) return false
        this.drawTransparentImage(found.stamp, arc.cx + found.x, arc.cy + found.y, arc.color)
    }
    return true
}

/** An end's stamp: the one that is kept, a new one, or the one that was used longest ago, repainted. */
function stampOf(kept: EndStamp[], arc: Arc, end: End, sixths: number): EndStamp | undefined {
    const { key } = end
    const count = kept.length
    let index = 0
    for (; index < count; index++) if (kept[index].key === key) break
    if (index === count) {
        const side = arc.outer - arc.inner + 2
        if (count < KEPT && reserveSpare(side * ((side + 7) >> 3) + OVERHEAD)) {
            kept.push({ key: 0, x: 0, y: 0, stamp: Image.alloc(side, side, 1) })
        } else if (--index < 0) return undefined
    }
    const found = kept[index]
    for (; index > 0; index--) kept[index] = kept[index - 1]
    kept[0] = found

    if (found.key !== key) {
        const { stamp } = found
        const radius = stamp.width << (END_BITS - 1)
        found.key = key
        found.x = ((end.x.centre - radius) >> END_BITS) + 1
        found.y = ((end.y.centre - radius) >> END_BITS) + 1
        stamp.fill(0)
        const { inner, outer, midpoint, outerLimit, innerLimit } = arc
        const cx = -found.x
        const cy = -found.y
        const ring: Ring = { cx, cy, inner, outer, color: 1, midpoint, outerLimit, innerLimit }
        paintEnd(stamp, ring, end, sixths)
    }
    return found
}
