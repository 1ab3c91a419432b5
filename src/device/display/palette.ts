import { whole } from "../checks/numbers.js"
import { firstColors } from "./rgb.js"

/** The colours of an image, for runtimes that have no palette of their own. */
export class Palette {
    /** The number of colours. */
    readonly length: number
    /** Private to this library: whether a colour has changed since the frame cleared this. */
    _changed?: boolean
    /** Private to this library. */
    readonly _colors: number[]

    constructor(bpp: number) {
        this.length = 1 << bpp
        this._colors = firstColors().slice(0, this.length)
    }

    /** The colour at an index, as 0xRRGGBB. */
    at(index: number): number | undefined {
        return this._colors[index < 0 ? index + this.length : index]
    }

    /** Sets the colour at an index to 0xRRGGBB. */
    setAt(index: number, color: number): void {
        index = whole("index", index, 0, this.length - 1)
        color = whole("color", color, 0, 0xffffff)
        if (this._colors[index] !== color) this._changed = true
        this._colors[index] = color
    }
}
