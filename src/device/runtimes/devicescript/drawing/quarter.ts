// The masks from which an arc is cut: a quarter of its ring, or as much of that as is in sight.

import type { Image } from "@devicescript/graphics"

/** Below this many degrees, scanning an arc is quicker than painting its quarter. */
export const NARROW_SWEEP = 30

export interface Quarter {
    /** Where each quadrant is cut. */
    mask: Image
    /** The mask's bytes for the lower right quadrant. Image.flipX gives the left ones quickly. */
    lower: Buffer
    /** The second half of those bytes, where `lower` has only the first. */
    lowerRest?: Buffer
    /** Image.flipY is slow, so a kept quarter has the upper right quadrant ready too. */
    upper?: Buffer
    /** What the cache knows a kept one by. */
    key?: number
    /** Its latest round ends, the last used first. */
    ends?: EndStamp[]
}

export interface EndStamp {
    key: number
    /** Of the stamp's top left, from the ring's centre. */
    x: number
    y: number
    stamp: Image
}
