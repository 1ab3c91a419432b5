// Memory for the masks of arcs that are not cached. DeviceScript's heap does not compact, so a program
// that has run for a while may have no block large enough. `display.reserveMemory` takes it early.

import { MAX_WHOLE_RADIUS } from "../../../raster/mask.js"

/** The bytes of the largest whole quarter. A larger one goes in bands of no more. */
export const MASK_BYTES = ((MAX_WHOLE_RADIUS + 1) * (MAX_WHOLE_RADIUS + 1)) >> 3
/** Up to about this radius, a fragmented heap still has blocks for an arc's masks. */
export const SMALL_RADIUS = 80

/** A mask's bytes, and a copy of them. The copy is in two halves, which are easier to find room for. */
export interface MaskMemory {
    bytes: Buffer
    firstHalf: Buffer
    secondHalf: Buffer
}

/** What `reserveMasks` has taken. It is null if that was called and took nothing. */
export let reserved: MaskMemory | null | undefined

export function allocMasks(size: number): MaskMemory {
    const half = (size + 1) >> 1
    return {
        bytes: Buffer.alloc(size),
        firstHalf: Buffer.alloc(half),
        secondHalf: Buffer.alloc(half),
    }
}

export function reserveMasks(radius: number): void {
    if (!reserved) reserved = radius > SMALL_RADIUS ? allocMasks(MASK_BYTES) : null
}

export function releaseMasks(): void {
    reserved = undefined
}
