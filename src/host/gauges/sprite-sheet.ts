// Packs a face's pictures into its tables. docs/formats.md describes them.

import type { Box } from "../../device/display/box.js"
import { Bitmap } from "../converters/bitmap.js"
import { type MaskLayout, masksOf } from "../converters/format.js"
import { boundsOf, type Pixel } from "./pixels.js"

/** A box, as the first six bytes of a record. */
export function boxRecord({ left, top, right, bottom }: Box): number[] {
    return [left >> 8, left & 255, top >> 8, top & 255, right - left, bottom - top]
}

export class SpriteSheet {
    private readonly masks: Uint8Array[] = []
    private maskBytes = 0
    /** By their masks, so that pictures which are alike are stored once. */
    private readonly offsets = new Map<string, number>()

    constructor(
        private readonly layers: number,
        private readonly layout: MaskLayout,
    ) {}

    get bytes(): Buffer {
        return Buffer.concat(this.masks)
    }

    /** Stores the pixels that lie in a box, and gives the sprite's record, but for its colour. */
    add(pixels: Pixel[], box = boundsOf(pixels)): number[] {
        const bitmap = new Bitmap(box.right - box.left, box.bottom - box.top)
        for (const { x, y, level } of pixels) bitmap.set(x - box.left, y - box.top, level)
        const masks = masksOf(bitmap, this.layers, this.layout)
        const key = Buffer.from(masks).toString("base64")
        if (!this.offsets.has(key)) {
            this.offsets.set(key, this.layout.stored(this.maskBytes))
            this.masks.push(masks)
            this.maskBytes += masks.length
        }
        const offset = this.offsets.get(key) as number
        return [...boxRecord(box), offset >> 16, (offset >> 8) & 255, offset & 255]
    }
}
