// Arcs from masks. It is the angles that change from frame to frame, so what is cached is the
// ring: its two right quarters, since Image.flipX is quick and flipY is not.

import { Image } from "@devicescript/graphics"
import { paintOctants } from "../../raster/octants.js"
import { maskArc } from "../../raster/quadrant.js"
import type { Arc, Ring } from "../../raster/ring.js"
import { capacity, MAX_RADIUS, reserve, ringMasks } from "./cache.js"
import type { EndStamp } from "./end-stamps.js"

/** Below this many degrees, scanning an arc once is quicker than making its masks. */
export const MIN_SWEEP = 30
/** The heap that an entry takes beside its pixels. */
const ENTRY_OVERHEAD = 160

/** The radius of the last narrow crisp arc that had no masks. A second suggests a row of ticks. */
let lastNarrow: number
/** Where in the cache the last arc found its masks, or -1. */
export let lastHit: number

export interface RingMasks {
    key: number
    /** The bytes of the two quarters. Masks that are not kept have no upper one, to stay small. */
    lower: Buffer
    upper?: Buffer
    /** Where a quarter is trimmed. Entries share its bytes where they can. */
    scratch: Image
    /** Its latest round ends, the last used first. */
    ends?: EndStamp[]
}

/** Paints an arc from masks, if there are some or they are worth making. */
export function paintMasked(image: Image, arc: Arc): boolean {
    lastHit = -1
    if (capacity < 0) if (arc.sweep < MIN_SWEEP) return false
    const { color } = arc
    // As with a stamp, colour + bpp is 1 for clearing pixels of a 1-bit image, which a mask cannot.
    if (((MAX_RADIUS - arc.outer) | (color + image.bpp - 2)) < 0) return false
    const key = (arc.outerLimit << 15) | (arc.innerLimit << 1) | arc.lean
    for (lastHit = ringMasks.length - 1; lastHit >= 0; lastHit--) {
        if (ringMasks[lastHit].key === key) break
    }
    const masks = lastHit >= 0 ? ringMasks[lastHit] : makeMasks(image, arc, key)
    if (!masks) return false

    const { lower, upper, scratch } = masks
    const bytes = scratch.buffer
    const size = lower.length
    const erase = scratch.fillRect
    const side = scratch.width
    maskArc(
        arc,
        erase,
        (x, y, endsInRow) => {
            if (!y) bytes.blitAt(0, lower, 0, size)
            else if (upper) bytes.blitAt(0, upper, 0, size)
            else {
                bytes.blitAt(0, lower, 0, size)
                scratch.flipY()
            }
            if (x) scratch.flipX()
            if (endsInRow) erase(0, y, side, 1, 0)
            else erase(x, 0, 1, side, 0)
        },
        (x, y) => image.drawTransparentImage(scratch, x, y, color),
    )
    if (arc.inner === 0) image.set(arc.cx, arc.cy, color)
    return true
}

/** A ring as it is painted on a 1-bit picture of its own. */
export function forStamp(ring: Ring, cx: number, cy: number): Ring {
    const { inner, outer, lean, outerLimit, innerLimit } = ring
    return { cx, cy, inner, outer, color: 1, lean, outerLimit, innerLimit }
}

function makeMasks(image: Image, arc: Arc, key: number): RingMasks | undefined {
    const { cy, outer } = arc
    const isWide = arc.sweep >= MIN_SWEEP
    if (!isWide && arc.lean && lastNarrow !== outer) {
        lastNarrow = outer
        return undefined
    }
    const side = outer + 1
    const size = side * ((side + 7) >> 3)
    let shared: Buffer | undefined
    for (const other of ringMasks) if (other.lower.length >= size) shared = other.scratch.buffer
    // Each entry counts as a 32nd of the cache at least, which keeps the search for one short.
    const isKept = reserve(Math.max(capacity >> 5, (shared ? 2 : 3) * size + ENTRY_OVERHEAD))
    // Masks for one use pay only if scanning would have many rows to do.
    const rows = Math.min(cy + outer, image.height) - Math.max(cy - outer, 0)
    if (!isKept && !(isWide && 3 * rows > outer)) return undefined

    const scratch = Image.alloc(side, side, 1, shared)
    scratch.fill(0)
    paintOctants(scratch, forStamp(arc, 0, 0), false)
    const masks: RingMasks = { key, lower: scratch.buffer.slice(0, size), scratch }
    if (isKept) {
        scratch.flipY()
        masks.upper = scratch.buffer.slice(0, size)
        ringMasks.push(masks)
    }
    return masks
}
