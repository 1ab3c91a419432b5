// Round glass is black in its corners as data. For people, a bezel shows where it ends.

import { isOnGlass, type Module } from "../panel/modules.js"
import { Picture } from "./picture.js"

export const BEZEL = 0x39404e

const masks = new WeakMap<Module, Picture>()

/** 1 where there is glass; undefined if that is everywhere. */
export function glassMask(module: Module): Picture | undefined {
    if (module.round && !masks.has(module)) {
        const { width, height } = module
        const pixels = new Uint32Array(width * height).map((_, i) =>
            Number(isOnGlass(module, i % width, Math.floor(i / width))),
        )
        masks.set(module, new Picture(width, height, pixels))
    }
    return masks.get(module)
}

export function withBezel({ picture, mask }: { picture: Picture; mask?: Picture }): Picture {
    if (!mask) return picture
    const pixels = picture.pixels.map((color, i) => (mask.pixels[i] ? color : BEZEL))
    return new Picture(picture.width, picture.height, pixels)
}
