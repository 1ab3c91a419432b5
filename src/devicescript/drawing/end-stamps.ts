// Round ends cost more than the rest of a masked arc, and most of a gauge's never move. So a cached
// ring keeps stamps of its latest ones, if the cache has bytes to spare.

import { Image } from "@devicescript/graphics"
import type { Arc } from "../../raster/ring.js"
import { END_BITS, type End, paintEnd } from "../../raster/round-end.js"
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
    const ends = masks.ends ?? []
    const { key } = end
    let index = 0
    for (; index < ends.length; index++) if (ends[index].key === key) break

    const side = arc.outer - arc.inner + 2
    if (index === ends.length) {
        const bytes = side * ((side + 7) >> 3) + OVERHEAD
        if (index < KEPT && usedBytes + bytes <= capacity) {
            reserve(bytes)
            masks.ends = ends
            ends.push({ key: 0, x: 0, y: 0, stamp: Image.alloc(side, side, 1) })
        } else if (--index < 0) return false
    }
    const found = ends[index]
    for (; index > 0; index--) ends[index] = ends[index - 1]
    ends[0] = found

    if (found.key !== key) {
        const radius = side << (END_BITS - 1)
        found.key = key
        found.x = ((end.x - radius) >> END_BITS) + 1
        found.y = ((end.y - radius) >> END_BITS) + 1
        found.stamp.fill(0)
        paintEnd(found.stamp, forStamp(arc, -found.x, -found.y), end, sixths)
    }
    image.drawTransparentImage(found.stamp, arc.cx + found.x, arc.cy + found.y, arc.color)
    return true
}
