// Arcs from masks, on DeviceScript: where the mask comes from, and when a scan is quicker.
// raster/mask.ts cuts it.

import { MAX_WHOLE_RADIUS, maskArc } from "../../../raster/mask.js"
import { paintOctants } from "../../../raster/octants.js"
import type { Arc } from "../../../raster/ring.js"
import { Image } from "../graphics.js"
import { cachedQuarter, NARROW_SWEEP, type Quarter } from "./cache.js"
import { allocMasks, MASK_BYTES, type MaskMemory, reserved, SMALL_RADIUS } from "./mask-memory.js"

declare module "../../../raster/ring.js" {
    interface Arc {
        /** All of its layers use the same: a fragmented heap may have no room for another. */
        maskMemory?: MaskMemory
    }
}

/** The most rows that a narrow arc of a whole quarter can have: its width, and its length. */
const SHORT = MAX_WHOLE_RADIUS + ((MAX_WHOLE_RADIUS * NARROW_SWEEP) >> 6)

Image.prototype._maskArc = function (this: Image, arc) {
    // A copy cannot clear the pixels of a 1-bit image.
    if (arc.color + this.bpp === 1) return false
    const quarter = cachedQuarter(arc)
    if (quarter) paintCached(this, arc, quarter)
    else if (isBetterScanned(this, arc)) return false
    else paintInSight(this, arc)
    return true
}

function paintCached(image: Image, arc: Arc, quarter: Quarter): void {
    const { mask, lower, upper } = quarter
    const load = (x: number, y: number): boolean => {
        mask.buffer.blitAt(0, y > 0 ? upper : lower, 0, lower.length)
        if (x > 0) mask.flipX()
        return true
    }
    maskArc(arc, mask, 0, 0, load, (x, y) => image.drawTransparentImage(mask, x, y, arc.color))
}

/** A scan pays for each row, so it suits a short arc, and a ring with few rows in sight. */
function isBetterScanned(image: Image, arc: Arc): boolean {
    const { cy, outer, sweep } = arc
    if (outer > MAX_WHOLE_RADIUS) {
        // An aliased arc is one layer and needs no bands, so a program with no ink goes without them.
        if (arc.midpoint) return true
    } else if (reserved === null) {
        // The program has reserved its large blocks, and none for masks. A scan needs none.
        if (outer > SMALL_RADIUS) return true
    }
    // A degree is about a 64th of the radius long.
    if (sweep < NARROW_SWEEP) return outer - arc.inner + ((outer * sweep) >> 6) <= SHORT
    const rows = Math.min(cy + outer, image.height) - Math.max(cy - outer, 0)
    return 3 * rows <= Math.min(outer, MAX_WHOLE_RADIUS)
}

/** Paints an arc through a mask that is not cached, and holds only the distances in sight. */
function paintInSight(image: Image, arc: Arc): void {
    const { cx, cy, outer } = arc
    const toRight = image.width - 1 - cx
    const toBottom = image.height - 1 - cy
    const left = Math.max(0, -Math.min(cx, toRight))
    const first = Math.max(0, -Math.min(cy, toBottom))
    const width = Math.min(outer, Math.max(cx, toRight)) - left + 1
    const last = Math.min(outer, Math.max(cy, toBottom))
    if (((width - 1) | (last - first)) < 0) return

    const height = Math.min(last - first + 1, 8 * (Math.floor(MASK_BYTES / width) || 1))
    if (!arc.maskMemory) arc.maskMemory = reserved || allocMasks(width * ((height + 7) >> 3))
    const mask = Image.alloc(width, height, 1, arc.maskMemory.bytes)
    const use = (top: number): void => paintHalves(image, arc, mask, left, top)
    if (outer <= MAX_WHOLE_RADIUS) {
        mask.fill(0)
        paintOctants(mask, arc, -left, -first, 1, false)
        use(first)
    } else image._antiAliasing.paintBands(mask, arc, left, first, last, use)
}

/**
 * Paints an arc from a mask of its lower right quarter, which begins `left` and `top` from the
 * centre. `flipY` goes pixel by pixel, so the lower half is painted first, and the mask flipped once.
 */
function paintHalves(image: Image, arc: Arc, mask: Image, left: number, top: number): void {
    const { bytes, firstHalf, secondHalf } = arc.maskMemory as MaskMemory
    const half = firstHalf.length
    const save = (): void => {
        firstHalf.blitAt(0, bytes, 0, half)
        secondHalf.blitAt(0, bytes, half, half)
    }
    let isUpperHalf = false
    let isFlipped = false
    const load = (x: number, y: number): boolean => {
        if (y > 0 !== isUpperHalf) return false
        // Away from the centre, what is in sight of one quadrant may be out of sight in another.
        const atX = arc.cx - x
        const atY = arc.cy - y
        const { width, height } = image
        if (((atX + mask.width) | (atY + mask.height) | (width - atX) | (height - atY)) < 0)
            return false
        bytes.blitAt(0, firstHalf, 0, half)
        bytes.blitAt(half, secondHalf, 0, half)
        if (isUpperHalf !== isFlipped) {
            isFlipped = true
            mask.flipY()
            save()
        }
        if (x > 0) mask.flipX()
        return true
    }
    const copy = (x: number, y: number): void => image.drawTransparentImage(mask, x, y, arc.color)
    save()
    maskArc(arc, mask, left, top, load, copy)
    isUpperHalf = true
    maskArc(arc, mask, left, top, load, copy)
}
