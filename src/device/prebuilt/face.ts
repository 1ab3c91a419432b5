// A face from `midpoint gauge`: all that the PC has worked out about a gauge. docs/formats.md
// describes it.

import { describe, whole } from "../checks/numbers.js"
import { checkNames } from "../checks/options.js"
import type { Box } from "../display/box.js"
import type { Colors } from "../drawing/inks.js"
import type { Font } from "../text/generated.js"

export const FACE_FORMAT = 1

/** Only `midpoint gauge` makes one, and only this library reads it. Places are from its top left. */
export interface PrebuiltFace {
    readonly format: number
    readonly width: number
    readonly height: number
    /** How many masks each sprite has: 3 for a TFT, and 1 for an OLED. */
    readonly layers: number
    readonly min: number
    readonly max: number
    readonly decimals: number
    /** A value is rounded to one of so many steps from `min`. */
    readonly steps: number
    readonly background: number
    /** As 0xRRGGBB, with the text's first. The first `inks` of them are anti-aliased. */
    readonly colors: number[]
    readonly inks: number
    /** Pairs of a value and the index of the colour that the needle or bar has up to it. The last has no end. */
    readonly zones: number[]
    /** The first `fixed` sprites never change. The needle or bar comes near only the first `exposed`. */
    readonly fixed: number
    readonly exposed: number
    /** It has either a needle, or a record for each step at which its bar can stop: see bar.ts. */
    readonly needle?: FaceNeedle
    readonly stops?: unknown
    /** The left, top, right and bottom of all that a bar can cover. */
    readonly barBox?: number[]
    readonly readings: FaceReading[]
    readonly sprites: unknown
    readonly masks: unknown
}

/** Where the top left of a gauge's box goes. */
export interface GaugePlace {
    x?: number
    y?: number
}

/** What a gauge needs to know of its display. */
export type Surface = { readonly width: number; readonly height: number; readonly palette: Colors }

export interface FaceNeedle {
    readonly cx: number
    readonly cy: number
    /** In degrees, and not negative. */
    readonly start: number
    readonly end: number
    readonly inner: number
    readonly outer: number
    readonly width: number
    /** The radius of its hub, whose picture begins the masks; 0 for none. */
    readonly hub: number
    /** At these steps it gets an outline in the background's colour, to stand out from what it covers. */
    readonly outlinedFrom: number
    readonly outlinedTo: number
}

export interface FaceReading {
    /** The room that it may take. `align` is how many halves of the spare room lie before the text. */
    readonly left: number
    readonly top: number
    readonly width: number
    readonly align: number
    /** Each of its glyphs keeps within its own width. */
    readonly font: Font
}

/** The box of a face on a screen: by default its middle. Throws if the face is none, or does not fit. */
export function placeFace(face: PrebuiltFace, screen: Surface, place: GaugePlace): Box {
    if (!face?.sprites)
        throw new Error(`the face must be what "midpoint gauge" makes, not ${describe(face)}`)
    if (face.format !== FACE_FORMAT)
        throw new Error(`this face has format ${face.format}; update midpoint-display`)
    const { width, height } = face
    if (
        width > screen.width ||
        height > screen.height ||
        face.layers > 1 !== screen.palette.length > 2
    ) {
        const kind = face.layers > 1 ? "a TFT" : "an OLED"
        throw new Error(
            `this ${width}x${height} face for ${kind} does not fit the display; check its "panel" and "rotation"`,
        )
    }
    checkNames(place, "x y")
    const left = whole("x", place.x ?? (screen.width - width) >> 1, 0, screen.width - width)
    const top = whole("y", place.y ?? (screen.height - height) >> 1, 0, screen.height - height)
    return { left, top, right: left + width, bottom: top + height }
}
