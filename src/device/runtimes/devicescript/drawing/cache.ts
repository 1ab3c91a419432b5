// The shape cache. Animations draw the same shapes again and again, and one native call can copy a
// ready 1-bit picture of one. It keeps three kinds, all within one number of bytes:
//
//     stamps     whole circles. Each is made at its second draw, so a circle that is drawn once
//                allocates nothing
//     quarters   the masks of an arc's ring, which serve all of its angles
//     dots       the three layers of a small anti-aliased disc (dots.ts)

import { cacheBytes, DEFAULT_CACHE_BYTES } from "../../../drawing/cache-size.js"
import { MAX_WHOLE_RADIUS } from "../../../raster/mask.js"
import { paintOctants } from "../../../raster/octants.js"
import type { Arc } from "../../../raster/ring.js"
import { Image } from "../graphics.js"
import { releaseMasks } from "./mask-memory.js"

/** The masks from which an arc is cut. */
export interface Quarter {
    key: number
    /** Where each quadrant is cut. */
    mask: Image
    /** Its bytes for the two right quadrants. `flipX` gives the left ones quickly, but `flipY` is slow. */
    lower: Buffer
    upper: Buffer
}

/** Below this many degrees, scanning an arc is quicker than painting its quarter. */
export const NARROW_SWEEP = 30
/** The largest circle that gets a stamp, which then takes 7.5 KB. Its key has 7 bits a radius. */
const MAX_STAMP_RADIUS = 120
/** A prime, so that evenly spaced radii fall into different slots. */
const SLOTS = 17
/** The heap that the tables below can take, and a stamp and a quarter beside their pixels. */
const TABLE_BYTES = 416
export const STAMP_OVERHEAD = 72
const QUARTER_OVERHEAD = 160
/** A cache starts afresh when it first overflows, and then only after refusing this many shapes. */
const REFUSALS = 64

let capacity = DEFAULT_CACHE_BYTES - TABLE_BYTES
let usedBytes = 0
let refusalsLeft = 0
/** Negative when the cache is off. */
let largestStamp = MAX_STAMP_RADIUS
/** For each slot, the radii last drawn, and their stamp if they have one. */
let keys: number[] = []
let stamps: (Image | undefined)[] = []
let quarters: Quarter[] = []
export let dots: { key: number; layers: Image[] }[] = []
/** The radius of the last narrow aliased arc that was refused a quarter. */
let narrowRadius: number

function empty(): void {
    keys = []
    stamps = []
    quarters = []
    dots = []
    usedBytes = 0
}

/**
 * Empties the cache of recently drawn shapes, and turns it off or on. It holds 4,096 bytes, unless
 * it is given a number of them. Pixels are the same either way. Turning it off also frees the
 * memory that `reserveMemory` took for arcs.
 */
export function setShapeCache(size: boolean | number): void {
    capacity = cacheBytes(size) - TABLE_BYTES
    largestStamp = capacity > 0 ? MAX_STAMP_RADIUS : -1
    refusalsLeft = 0
    empty()
    if (!size) releaseMasks()
}

/**
 * Takes bytes for a new entry, if it can. A full cache is emptied, since the picture may have
 * changed; but seldom, so that one which needs more than there is keeps the use of what it has.
 */
export function reserve(bytes: number): boolean {
    if (usedBytes + bytes > capacity) {
        if (bytes <= capacity && --refusalsLeft < 0) {
            refusalsLeft = REFUSALS
            empty()
        }
        return false
    }
    usedBytes += bytes
    return true
}

Image.prototype._paintRing = function (this: Image, paint, cx, cy, inner, outer, color) {
    // One sign test for: too large, or colour 0 on a 1-bit image, whose pixels a copy cannot clear.
    if (((largestStamp - outer) | (color + this.bpp - 2)) >= 0) {
        const key = (inner << 7) | outer
        const slot = key % SLOTS
        let stamp = stamps[slot]
        if (keys[slot] !== key) {
            keys[slot] = key
            if (stamp) {
                usedBytes -= stamp.buffer.length + STAMP_OVERHEAD
                stamp = stamps[slot] = undefined
            }
        } else if (!stamp) {
            const size = 2 * outer + 1
            // A 1-bit image pads each column to whole bytes.
            if (reserve(size * ((size + 7) >> 3) + STAMP_OVERHEAD)) {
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

/** The quarter of an arc's ring. If there is none yet, it is made where there is room and it is likely to pay. */
export function cachedQuarter(arc: Arc): Quarter | undefined {
    if (((MAX_WHOLE_RADIUS - arc.outer) | capacity) < 0) return undefined
    // Up to that radius the limits have 15 bits at most.
    const key = (arc.outerLimit << 16) | (arc.innerLimit << 1) | arc.midpoint
    for (let i = quarters.length - 1; i >= 0; i--) if (quarters[i].key === key) return quarters[i]

    // One narrow aliased arc is quicker to scan. A second of that radius suggests a row of ticks.
    if (arc.sweep < NARROW_SWEEP && arc.midpoint && narrowRadius !== arc.outer) {
        narrowRadius = arc.outer
        return undefined
    }
    const side = arc.outer + 1
    const size = side * ((side + 7) >> 3)
    // Quarters share the mask in which they are cut, where one is large enough.
    let shared: Buffer | undefined
    for (const other of quarters) if (other.lower.length >= size) shared = other.mask.buffer
    if (!reserve((shared ? 2 : 3) * size + QUARTER_OVERHEAD)) return undefined
    const mask = Image.alloc(side, side, 1, shared)
    mask.fill(0)
    paintOctants(mask, arc, 0, 0, 1, false)
    const lower = mask.buffer.slice(0, size)
    mask.flipY()
    const quarter = { key, mask, lower, upper: mask.buffer.slice(0, size) }
    quarters.push(quarter)
    return quarter
}
