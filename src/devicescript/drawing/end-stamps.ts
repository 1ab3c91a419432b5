// Round ends cost more than the rest of a masked arc, and most of a gauge's never move. So a cached
// ring keeps stamps of its latest ones, if the cache has bytes to spare.

import { Image } from "@devicescript/graphics"
import { paintEnd } from "../../raster/end-disc.js"
import type { Arc } from "../../raster/ring.js"
import { END_BITS, type End } from "../../raster/round-end.js"
import { capacity, reserve, ringMasks, usedBytes } from "./cache.js"
import { forStamp, lastHit } from "./masks.js"

/** A track's two ends, and a level's moving one. */
const KEPT = 3
/** The heap that one takes beside its pixels. */
const OVERHEAD = 152

export interface EndStamp {
    key: number
    /** Of the stamp's top left, from the ring's centre. */
    x: number
    y: number
    stamp: Image
}

/** Paints a round end from a stamp, if its arc came from the cache and there is room. */
export function stampEnd(image: Image, arc: Arc, end: End, sixths: number): boolean {
    if (lastHit < 0) return false
    const masks = ringMasks[lastHit]
    if (!masks.ends) masks.ends = []
    const { ends } = masks
    const { key } = end
    const count = ends.length
    let index = 0
    for (; index < count; index++) if (ends[index].key === key) break
    if (index === count) {
        if (count === KEPT || !addStamp(ends, arc)) index--
        if (index < 0) return false
    }
    const found = ends[index]
    for (; index > 0; index--) ends[index] = ends[index - 1]
    ends[0] = found

    const { stamp } = found
    if (found.key !== key) {
        const radius = stamp.width << (END_BITS - 1)
        found.key = key
        found.x = ((end.x.centre - radius) >> END_BITS) + 1
        found.y = ((end.y.centre - radius) >> END_BITS) + 1
        stamp.fill(0)
        paintEnd(stamp, forStamp(arc, -found.x, -found.y), end, sixths)
    }
    image.drawTransparentImage(stamp, arc.cx + found.x, arc.cy + found.y, arc.color)
    return true
}

function addStamp(ends: EndStamp[], arc: Arc): boolean {
    const side = arc.outer - arc.inner + 2
    const bytes = side * ((side + 7) >> 3) + OVERHEAD
    if (usedBytes + bytes > capacity) return false
    reserve(bytes)
    ends.push({ key: 0, x: 0, y: 0, stamp: Image.alloc(side, side, 1) })
    return true
}
