// Version 1 of the format of generated fonts and icons, which docs/formats.md describes.

import { LEFT_BIAS } from "../../device/text/glyphs.js"
import { CommandError } from "../errors.js"
import { type Bitmap, FULL_LEVEL, type Glyph } from "./bitmap.js"

/** The code of the mark that stands for every character that a font lacks. */
export const MISSING_CODE = 0xffffff
/** Sides and advances take one byte each. */
export const MAX_SIDE = 255

/** What a generated file exports. */
export type Fields = {
    [key: string]: number | Uint8Array | number[] | Fields | Fields[] | ColorList
}

/** An icon's own colours. They are written as a function that takes their palette entries. */
export class ColorList {
    constructor(readonly colors: number[]) {}
}

/** How one runtime wants its masks. */
export interface MaskLayout {
    /** The bytes of one mask. */
    size(width: number, height: number): number
    /** Which bit of the mask a pixel is, counted from the first byte's lowest. */
    bitOf(x: number, y: number, bitmap: Bitmap): number
    /** The room that some bytes take on the board. Offsets are counted in it too. */
    stored(bytes: number): number
    maxStored: number
    limitReason: string
}

export const DEVICESCRIPT: MaskLayout = {
    size: (width, height) => width * Math.ceil(height / 8),
    bitOf: (x, y, { height }) => x * Math.ceil(height / 8) * 8 + y,
    stored: bytes => bytes,
    // The compiler takes a literal of up to 60 KB, but the VM reads undefined at an index beyond this.
    maxStored: 56 * 1024,
    limitReason: "DeviceScript has no longer tables of bytes",
}

export const ESPRUINO: MaskLayout = {
    // Three bytes are four characters of base64, so each mask can be cut out of the text alone.
    size: (width, height) => 3 * Math.ceil((width * height) / 24),
    bitOf: (x, y, { width }) => (y * width + x) ^ 7,
    stored: bytes => 4 * Math.ceil(bytes / 3),
    maxStored: 160 * 1024,
    limitReason: "a Pico's Storage has 256 KB for the library, the program and its modules",
}

export function layerCount(isOneBit: boolean): number {
    return isOneBit ? 1 : FULL_LEVEL
}

export function checkSide(what: string, pixels: number, max = MAX_SIDE): void {
    if (pixels > max)
        throw new CommandError(
            `${what} would be ${pixels} pixels, and the limit is ${max}; give a smaller --size`,
        )
}

const SMALLER_FONT =
    'give only the characters that you need, as in --chars "0123456789", a smaller --size, or --crisp'

export function checkRoom(
    bytes: number,
    layout: MaskLayout,
    what = "the font",
    cure = SMALLER_FONT,
): void {
    const stored = layout.stored(bytes)
    if (stored <= layout.maxStored) return
    throw new CommandError(
        `${what} would take at least ${Math.ceil(stored / 1024)} KB, and the limit is ${layout.maxStored / 1024} KB, since ${layout.limitReason}; ${cure}`,
    )
}

/** A mask for each layer, faintest first. */
export function masksOf(bitmap: Bitmap, layers: number, layout: MaskLayout): Uint8Array {
    const size = layout.size(bitmap.width, bitmap.height)
    const masks = new Uint8Array(layers * size)
    bitmap.eachPixel((x, y, level) => {
        const bit = layout.bitOf(x, y, bitmap)
        for (let layer = 0; layer < Math.min(level, layers); layer++)
            masks[layer * size + (bit >> 3)] |= 1 << (bit & 7)
    })
    return masks
}

/** A font's `glyphs` and `masks`. */
export function packGlyphs(
    glyphs: Map<number, Glyph>,
    baseline: number,
    layers: number,
    layout: MaskLayout,
): Fields {
    const records: number[] = []
    const masks: Uint8Array[] = []
    let maskBytes = 0
    for (const [code, { bitmap, left, top, advance }] of [...glyphs].sort(([a], [b]) => a - b)) {
        const { width, height } = bitmap
        const what = code === MISSING_CODE ? "a digit" : JSON.stringify(String.fromCodePoint(code))
        checkSide(`the width of ${what}`, Math.max(width, advance))
        checkSide(`the margin of ${what}`, Math.abs(left), LEFT_BIAS - 1)
        records.push(...threeBytes(code), advance, left + LEFT_BIAS, height && baseline + top)
        records.push(width, height, ...threeBytes(layout.stored(maskBytes)))
        masks.push(masksOf(bitmap, layers, layout))
        maskBytes += layers * layout.size(width, height)
    }
    checkRoom(records.length + maskBytes, layout)
    return { glyphs: Uint8Array.from(records), masks: Buffer.concat(masks) }
}

function threeBytes(value: number): number[] {
    return [value >> 16, (value >> 8) & 255, value & 255]
}
