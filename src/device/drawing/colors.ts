// What a shape's colour can be: a palette index, an ink, or ERASE.

import { whole } from "../checks/numbers.js"
import type { Canvas } from "./canvas.js"

/** What a colour depends on. */
type Paintable = Pick<Canvas, "bpp"> & Partial<Pick<Canvas, "_antiAliasing">>

/** An ink is this plus its palette index. No RGB565, RGB or opaque ARGB colour comes near it. */
export const INK = 0x494e4b00
/** A colour that puts 0 on every pixel that the call would touch with an ink. */
export const ERASE: number = INK + 16

/** An index that the image has, an ink, or ERASE; 1 when it is left out. */
export function colorOrInk(color: number | undefined, image: Paintable): number {
    if (color === undefined) return 1
    const { bpp } = image
    const index = color & 15
    if (bpp > 1 && index < 14 && color === INK + index) return color
    // A 1-bit image has no anti-aliased edges to erase, nor has a program that has made no ink.
    if (color === ERASE) return bpp > 1 && image._antiAliasing ? ERASE : 0
    return whole("color", color, 0, (1 << bpp) - 1, "; use a palette index")
}

/** Likewise, for needles, text and icons, whose layers need no code of an ink's. */
export function layeredColor(color: number | undefined, image: Paintable): number {
    return color === ERASE && image.bpp > 1 ? ERASE : colorOrInk(color, image)
}

/** Likewise, for shapes that are never anti-aliased: an ink gives its index, and ERASE gives 0. */
export function colorIndex(color: number | undefined, image: Paintable): number {
    color = colorOrInk(color, image)
    return color < INK ? color : color & 15
}
