// A Graphics knows nothing of our palette: each build maps (r, g, b) to indices of its own, and
// reset() picks colour 15, which is black. These methods stand in on a TFT's image.
// biome-ignore-all lint/complexity/noArguments: each parameter costs a variable in each function

import type { Palette } from "../../display/palette.js"

export interface PaletteSource {
    readonly palette: Palette
    /** Any Graphics of 16 bits. It has the native methods, and `toColor` gives RGB565. */
    readonly wire: Graphics
}

type Image = Graphics & { _source: PaletteSource }

/** An index stays as it is, and any other colour gives the index of the palette's nearest. */
function toColor(this: Image): number {
    if (arguments[1] === undefined && typeof arguments[0] !== "string") return arguments[0]
    const { palette, wire } = this._source
    const wanted = wire.toColor(arguments[0], arguments[1], arguments[2])
    let nearest = 0
    let least = 1 << 30
    for (let index = 0; index < 16; index++) {
        const color = palette.at(index) as number
        const red = ((color >> 16) & 0xf8) - ((wanted >> 8) & 0xf8)
        const green = ((color >> 8) & 0xfc) - ((wanted >> 3) & 0xfc)
        const blue = (color & 0xf8) - ((wanted << 3) & 0xf8)
        const distance = red * red + green * green + blue * blue
        if (distance >= least) continue
        least = distance
        nearest = index
    }
    return nearest
}

function setColor(this: Image): Graphics {
    return this._setIndex(toColor.apply(this, arguments as never))
}

function setBgColor(this: Image): Graphics {
    return this._source.wire.setBgColor.call(this, toColor.apply(this, arguments as never))
}

function reset(this: Image): Graphics {
    return this._source.wire.reset.call(this)._setIndex(1)
}

function clear(this: Image): Graphics {
    return this._source.wire.clear.call(arguments[0] ? this.reset() : this)
}

export function usePaletteColors(image: Graphics, source: PaletteSource): void {
    Object.assign(image, { _source: source, toColor, setColor, setBgColor, reset, clear })
}
