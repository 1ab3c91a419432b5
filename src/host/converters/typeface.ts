import type { Glyph } from "./bitmap.js"

/** A font file, of whichever kind, at one size. */
export interface Typeface {
    /** Its file's name, and whatever else tells it from others. */
    title: string
    notice: string
    isOneBit: boolean
    capHeight: number
    lineHeight: number
    has(character: string): boolean
    /** Nearly the size of a character's picture, without the work of drawing it. */
    measure(character: string): { width: number; height: number }
    draw(character: string): Glyph
}
