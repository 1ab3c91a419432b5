// The shape cache. Animations draw the same shapes again and again, and one native call can copy a
// ready 1-bit stamp of one. A shape gets a stamp the second time that it is drawn, so shapes that
// never repeat cost almost nothing extra.

import { Image } from "@devicescript/graphics"
import type { Canvas } from "../../drawing/shapes.js"

declare module "@devicescript/graphics" {
    interface Image {
        _paintRing: Canvas["_paintRing"]
    }
}

/** Radii fit six bits of the key. */
const MAX_RADIUS = 63
/** A prime, so that evenly spaced radii fall into different slots. */
const SLOTS = 17
/** With the two tables, this keeps the cache within 4 KB of heap. */
const MAX_BYTES = 3400
const STAMP_OVERHEAD = 48

/** The largest radius that is cached; negative when the cache is off. */
let largest = MAX_RADIUS
let keys: number[] = []
let stamps: (Image | undefined)[] = []
let usedBytes = 0

function stampBytes(size: number): number {
    return size * ((size + 7) >> 3) + STAMP_OVERHEAD
}

function forgetAll(): void {
    keys = []
    stamps = []
    usedBytes = 0
}

/** Turns the cache of recently drawn shapes on or off, and empties it. Pixels are the same either way. */
export function setShapeCache(on: boolean): void {
    largest = on ? MAX_RADIUS : -1
    forgetAll()
}

Image.prototype._paintRing = function (this: Image, paint, cx, cy, inner, outer, color, angles) {
    // A stamp cannot clear pixels of a 1-bit image, where colour + bpp is 1. One test is cheapest.
    if (((largest - outer) | (color + this.bpp - 2)) >= 0) {
        const key = (angles << 12) | (inner << 6) | outer
        const slot = key % SLOTS
        let stamp = stamps[slot]
        if (keys[slot] === key) {
            if (!stamp) {
                const size = 2 * outer + 1
                if (usedBytes + stampBytes(size) > MAX_BYTES) forgetAll()
                stamp = Image.alloc(size, size, 1)
                paint(stamp, outer, outer, inner, outer, 1, angles)
                usedBytes += stampBytes(size)
                keys[slot] = key
                stamps[slot] = stamp
            }
            this.drawTransparentImage(stamp, cx - outer, cy - outer, color)
            return
        }
        keys[slot] = key
        if (stamp) {
            usedBytes -= stampBytes(stamp.width)
            stamps[slot] = undefined
        }
    }
    paint(this, cx, cy, inner, outer, color, angles)
}
