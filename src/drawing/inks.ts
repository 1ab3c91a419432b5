// Inks: three palette entries that fade a colour into its background, for smooth edges.

import { whole } from "../input/whole.js"
import { INK } from "./input.js"

/** What an ink needs of a palette. */
export interface Colors {
    readonly length: number
    at(index: number): number | undefined
    setAt(index: number, color: number): void
}

/** Sets three entries from `index` to `rgb` at strengths 3, 2 and 1 of 3, and gives their ink. */
export function mixInk(palette: Colors, index: number, rgb: number, background?: number): number {
    if (palette.length < 16)
        throw new Error("smoothColor needs a colour display; this one has 1 bit a pixel")
    index = whole("index", index, 0, palette.length - 3)
    rgb = whole("rgb", rgb, 0, 0xffffff)
    background = whole(
        "background",
        background === undefined ? palette.at(0) : background,
        0,
        0xffffff,
    )
    for (let faded = 0; faded < 3; faded++) {
        let mixed = 0
        for (let shift = 0; shift < 24; shift += 8) {
            const thrice =
                ((rgb >> shift) & 255) * (3 - faded) + ((background >> shift) & 255) * faded
            mixed |= ((thrice + 1) / 3) << shift
        }
        palette.setAt(index + faded, mixed)
    }
    return INK + index
}
