// The shape cache. Animations draw the same shapes again and again, and one native call can copy a
// ready 1-bit stamp of one. A circle gets a stamp the second time that it is drawn, so those that
// never repeat cost almost nothing extra. Arcs keep their masks here too, in the same bytes.

import { Image } from "@devicescript/graphics"
import { cacheBytes, DEFAULT_CACHE_BYTES } from "../../drawing/cache-size.js"
import type { RingMasks } from "./masks.js"

export const MAX_RADIUS = 120
/** A prime, so that evenly spaced radii fall into different slots. */
const SLOTS = 17
/** What the tables can take of the cache's bytes. */
const TABLE_BYTES = 416
const STAMP_OVERHEAD = 72
/** The shapes that a full cache turns away before it starts afresh. */
const PATIENCE = 64

export let capacity = DEFAULT_CACHE_BYTES - TABLE_BYTES
export let ringMasks: RingMasks[] = []
/** The largest radius that is cached; negative when the cache is off. */
let largest = MAX_RADIUS
let keys: number[] = []
let stamps: (Image | undefined)[] = []
export let usedBytes = 0
let patience = 0

function forgetAll(): void {
    keys = []
    stamps = []
    ringMasks = []
    usedBytes = 0
}

/**
 * Empties the cache of recently drawn shapes, and turns it off or on. It holds 4,096 bytes, unless
 * it is given a number of them. Pixels are the same either way.
 */
export function setShapeCache(size: boolean | number): void {
    capacity = cacheBytes(size) - TABLE_BYTES
    largest = capacity > 0 ? MAX_RADIUS : -1
    patience = 0
    forgetAll()
}

/**
 * Takes bytes for a new entry, if it can. A full cache is emptied, since the picture may have
 * changed; but seldom, so that one which needs more than there is keeps the use of what it has.
 */
export function reserve(bytes: number): boolean {
    if (usedBytes + bytes > capacity) {
        if (bytes <= capacity && --patience < 0) {
            patience = PATIENCE
            forgetAll()
        }
        return false
    }
    usedBytes += bytes
    return true
}

function stampBytes(size: number): number {
    return size * ((size + 7) >> 3) + STAMP_OVERHEAD
}

Image.prototype._paintRing = function (this: Image, paint, cx, cy, inner, outer, color) {
    // A stamp cannot clear pixels of a 1-bit image, where colour + bpp is 1. One test is cheapest.
    if (((largest - outer) | (color + this.bpp - 2)) >= 0) {
        const key = (inner << 7) | outer
        const slot = key % SLOTS
        let stamp = stamps[slot]
        if (keys[slot] !== key) {
            keys[slot] = key
            if (stamp) {
                usedBytes -= stampBytes(stamp.width)
                stamp = stamps[slot] = undefined
            }
        } else if (!stamp) {
            const size = 2 * outer + 1
            if (reserve(stampBytes(size))) {
                stamp = stamps[slot] = Image.alloc(size, size, 1)
                paint(stamp, outer, outer, inner, outer, 1)
            }
        }
        if (stamp) {
            this.drawTransparentImage(stamp, cx - outer, cy - outer, color)
            return
        }
    }
    paint(this, cx, cy, inner, outer, color)
}
