// Fonts and icons from `midpoint font` and `midpoint icon`. docs/formats.md describes their format.

import { describe } from "../checks/numbers.js"
import type { Canvas } from "../drawing/canvas.js"
import { ERASE, INK } from "../drawing/colors.js"

/** What fonts and icons have in common. Only `midpoint` makes them, and only this library reads them. */
export interface Generated {
    readonly format: number
    /** How many masks each picture has: 3, for coverage levels of at least 1, 2 and 3, or 1. */
    readonly layers: number
    readonly masks: unknown
}

export interface Icon extends Generated {
    readonly width: number
    readonly height: number
    /** For an icon with colours of its own: takes their palette entries. Each colour has a further mask. */
    colorsOn?(display: ColorSource): number[]
}

/** A driver, or whatever else finds a palette entry for 0xRRGGBB. */
export type ColorSource = { color(rgb: number): number }

export interface Font extends Generated {
    /** The rows of a line, from its highest pixel to its lowest. */
    readonly height: number
    /** The rows from a line's top to just below its digits. */
    readonly baseline: number
    /** The rows of a digit or a capital. */
    readonly capHeight: number
    /** The rows from one line's top to the next's. */
    readonly lineHeight: number
    readonly glyphs: unknown
}

export const FORMAT = 1

export function checkGenerated(kind: string, generated: Generated): void {
    if (!generated?.masks || !(generated as Font).glyphs !== (kind === "icon"))
        throw new Error(`${kind} must be what "midpoint ${kind}" makes, not ${describe(generated)}`)
    if (generated.format !== FORMAT)
        throw new Error(`this ${kind} has format ${generated.format}; update midpoint-display`)
}

/**
 * Paints pictures of a font or an icon. `places` has five numbers for each: its offset in `masks`,
 * x, y, width and height. Each layer of all goes before the next, so no faint edge cuts a neighbour.
 */
export function paintPlaces(
    image: Canvas,
    source: Generated,
    places: number[],
    color: number,
): void {
    const { layers, masks } = source
    // A plain colour paints coverage levels 2 and 3, which are the middle layer.
    if (color < INK) image._paintMasks(masks, places, layers >> 1, color)
    else if (color === ERASE) image._paintMasks(masks, places, 0, 0)
    else {
        for (let layer = 0; layer < layers; layer++)
            image._paintMasks(masks, places, layer, color - INK + layers - 1 - layer)
    }
}
