// Arcs from masks, on DeviceScript: where the mask comes from, and when a scan is quicker.
// raster/mask.ts cuts it.

import { Image } from "@devicescript/graphics"
import { MAX_WHOLE_RADIUS, maskArc } from "../../../raster/mask.js"
import { paintOctants } from "../../../raster/octants.js"
import type { Arc } from "../../../raster/ring.js"
import { keptQuarter } from "./cache.js"
import { NARROW_SWEEP, type Quarter } from "./quarter.js"

/** The most rows that a narrow arc of a whole quarter can have: its width, and its length. */
const SHORT = MAX_WHOLE_RADIUS + ((MAX_WHOLE_RADIUS * NARROW_SWEEP) >> 6)
/** The bytes of the largest whole quarter. A larger one goes in bands of no more. */
const MASK_BYTES = ((MAX_WHOLE_RADIUS + 1) * (MAX_WHOLE_RADIUS + 1)) >> 3

/** An arc holds the mask for all of its layers: a heap in pieces may have no room for another. */
type MaskedArc = Arc & Quarter

/** Memory for those masks, if a gauge has asked for it while the heap was still whole. */
let setAside: Buffer | undefined
let lowerSetAside: Buffer | undefined

Image.prototype._setAsideMasks = () => {
    if (setAside) return
    setAside = Buffer.alloc(MASK_BYTES)
    lowerSetAside = Buffer.alloc(MASK_BYTES)
}

Image.prototype._maskArc = function (this: Image, arc) {
    // A copy cannot clear the pixels of a 1-bit image.
    if (arc.color + this.bpp === 1) return false
    const kept = keptQuarter(arc, true)
    if (kept) cutAndCopy(this, arc, kept, 0, 0)
    else if (isQuickToScan(this, arc)) return false
    else paintInSight(this, arc as MaskedArc)
    return true
}

/** A scan pays for each row, so it suits a short arc, and a ring with few rows in sight. */
function isQuickToScan(image: Image, arc: Arc): boolean {
    const { cy, outer, sweep } = arc
    // Beyond whole quarters, one layer does not need bands, so a program with no ink goes without them.
    if (outer > MAX_WHOLE_RADIUS) if (arc.midpoint) return true
    // A degree is about a 64th of the radius long.
    if (sweep < NARROW_SWEEP) return outer - arc.inner + ((outer * sweep) >> 6) <= SHORT
    const rows = Math.min(cy + outer, image.height) - Math.max(cy - outer, 0)
    return 3 * rows <= Math.min(outer, MAX_WHOLE_RADIUS)
}

/** Paints an arc through a mask that is not kept, and holds only the distances in sight. */
function paintInSight(image: Image, arc: MaskedArc): void {
    const { cx, cy, outer } = arc
    const toRight = image.width - 1 - cx
    const toBottom = image.height - 1 - cy
    const left = Math.max(0, -Math.min(cx, toRight))
    const first = Math.max(0, -Math.min(cy, toBottom))
    const width = Math.min(outer, Math.max(cx, toRight)) - left + 1
    const last = Math.min(outer, Math.max(cy, toBottom))
    if (((width - 1) | (last - first)) < 0) return

    if (!arc.mask) {
        const height = Math.min(last - first + 1, 8 * (Math.floor(MASK_BYTES / width) || 1))
        arc.mask = Image.alloc(width, height, 1, setAside)
        // A used heap may have no second block of the mask's size, so its copy is in two halves.
        const half = (arc.mask.buffer.length + 1) >> 1
        arc.lower = lowerSetAside || Buffer.alloc(half)
        if (!lowerSetAside) arc.lowerRest = Buffer.alloc(half)
    }
    const { mask, lower, lowerRest } = arc
    const use = (top: number): void => {
        lower.blitAt(0, mask.buffer, 0, lower.length)
        if (lowerRest) lowerRest.blitAt(0, mask.buffer, lower.length, lower.length)
        cutAndCopy(image, arc, arc, left, top)
    }
    if (outer <= MAX_WHOLE_RADIUS) {
        mask.fill(0)
        paintOctants(mask, arc, -left, -first, 1, false)
        use(first)
    } else image._paintBands(mask, arc, left, first, last, use)
}

/** Paints each quadrant of an arc from a quarter that begins `left` and `top` from the centre. */
function cutAndCopy(image: Image, arc: Arc, quarter: Quarter, left: number, top: number): void {
    const { mask, lower, upper } = quarter
    const bytes = mask.buffer
    const size = lower.length
    const load = (x: number, y: number): boolean => {
        if (upper) bytes.blitAt(0, y > 0 ? upper : lower, 0, size)
        else {
            // Away from the centre, what is in sight of one quadrant may be out of sight in another.
            if (left | top) {
                const atX = arc.cx - x
                const atY = arc.cy - y
                const { width, height } = image
                if (((atX + mask.width) | (atY + mask.height) | (width - atX) | (height - atY)) < 0)
                    return false
            }
            bytes.blitAt(0, lower, 0, size)
            if (quarter.lowerRest) bytes.blitAt(size, quarter.lowerRest, 0, size)
            if (y > 0) mask.flipY()
        }
        if (x > 0) mask.flipX()
        return true
    }
    maskArc(arc, mask, left, top, load, (x, y) => image.drawTransparentImage(mask, x, y, arc.color))
}
