/** How a TFT reads its stream of pixels. */
export interface PixelFormat {
    /** On the bus, for each pixel. */
    bits: number
    /** 0xRRGGBB for the pixel in the lowest bits of a number. */
    color(value: number): number
}

/** Stretches the lowest bits of a number to 8, so that full stays full. */
function widen(value: number, bits: number): number {
    const level = value & ((1 << bits) - 1)
    return (level << (8 - bits)) | (level >> (2 * bits - 8))
}

/** By the low three bits of COLMOD. */
export const PIXEL_FORMATS: Record<number, PixelFormat> = {
    3: { bits: 12, color: v => (widen(v >> 8, 4) << 16) | (widen(v >> 4, 4) << 8) | widen(v, 4) },
    5: { bits: 16, color: v => (widen(v >> 11, 5) << 16) | (widen(v >> 5, 6) << 8) | widen(v, 5) },
    6: {
        bits: 24,
        color: v => (widen(v >> 18, 6) << 16) | (widen(v >> 10, 6) << 8) | widen(v >> 2, 6),
    },
}

export function swapRedAndBlue(color: number): number {
    return ((color & 0xff) << 16) | (color & 0xff00) | (color >> 16)
}
