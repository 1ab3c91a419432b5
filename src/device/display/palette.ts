import { whole } from "../checks/numbers.js"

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

/** The colours of an image, for runtimes that have no palette of their own. */
export class Palette {
    /** The number of colours. */
    readonly length: number
    /** Private to this library: whether a colour has changed since the frame cleared this. */
    _changed?: boolean
    private readonly colors: number[]

    constructor(bpp: number) {
        this.length = 1 << bpp
        this.colors = firstColors().slice(0, this.length)
    }

    /** The colour at an index, as 0xRRGGBB. */
    at(index: number): number | undefined {
        return this.colors[index < 0 ? index + this.length : index]
    }

    /** Sets the colour at an index to 0xRRGGBB. */
    setAt(index: number, color: number): void {
        index = whole("index", index, 0, this.length - 1)
        color = whole("color", color, 0, 0xffffff)
        if (this.colors[index] !== color) this._changed = true
        this.colors[index] = color
    }

    /** Private to this library: RGB565, swapped so that a Uint16Array holds the high byte first. */
    _wireColors(contrast = 255): number[] {
        return this.colors.map(color => {
            const green = dimmed((color >> 8) & 255, contrast)
            const high = (dimmed(color >> 16, contrast) & 0xf8) | (green >> 5)
            return high | ((green << 11) & 0xe000) | ((dimmed(color & 255, contrast) << 5) & 0x1f00)
        })
    }
}
