// Colours as 0xRRGGBB, and as a TFT is sent them.

/** The colours that DeviceScript's own drivers start with. An OLED has the first two. */
export function firstColors(): number[] {
    return [
        0x000000, 0xffffff, 0xff2121, 0xff93c4, 0xff8135, 0xfff609, 0x249ca3, 0x78dc52, 0x003fad,
        0x87f2ff, 0x8e2ec4, 0xa4839f, 0x5c406c, 0xe5cdc4, 0x91463d, 0x000000,
    ]
}

/** A colour's channel at a contrast of 0 to 255. */
export function dimmed(channel: number, contrast: number): number {
    return ((channel * contrast + 127) / 255) | 0
}

/** RGB565 at a contrast, with its bytes swapped so that a Uint16Array holds the high one first. */
export function wireColors(colors: number[], contrast = 255): number[] {
    return colors.map(color => {
        const green = dimmed((color >> 8) & 255, contrast)
        const high = (dimmed(color >> 16, contrast) & 0xf8) | (green >> 5)
        return high | ((green << 11) & 0xe000) | ((dimmed(color & 255, contrast) << 5) & 0x1f00)
    })
}
