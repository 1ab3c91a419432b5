import type { Glyph } from "./bitmap.js"

/** A font file, of whichever kind, at one size. */
export interface Typeface {
    /** Its file's name, and whatever else tells it from others. */
    title: string
    notice: string
    isOneBit: boolean
    capHeight: number
    lineHeight: number
    /** Doubts about the file, which may also explain why a character is not found in it. */
    warnings: string[]
    has(character: string): boolean
    /** Nearly the size of a character's picture, without the work of drawing it. */
    measure(character: string): { width: number; height: number }
    draw(character: string): Glyph
    /** If the file has this character only in a form that we cannot draw: which form, and what to do. */
    unreadableForm?(character: string): string | undefined
}

/** Reads a glyph that is only measured. Nobody asked for it, so its faults must not stop the font. */
export function unlessDamaged<T>(read: () => T): T | undefined {
    try {
        return read()
    } catch {
        return undefined
    }
}
