// A ring's bar, with no arcs. The face has the whole bar in pieces, none of which crosses an axis.
// A bar is its round end, the pieces behind that, and the last of them cut to a box. The box's
// corner, which is no part of the arc, lies hidden under the round end.
//
//          ######-----+..          The PC has found the box and drawn the end for every
//       #######       |  `.        step, and that is the step's "stop".
//     ######    end   |   )
//     ####      `-.___|.-'

import { type Box, clipTo, include } from "../display/box.js"
import type { Canvas } from "../drawing/canvas.js"
import type { Bytes } from "../raster/hex.js"
import { sliceOf } from "../text/encoding.js"
import { type Pointer, paintSprites, readBox, type Scene } from "./sprites.js"

/** A stop's record: its round end, as a sprite less its colour; the box; and the first and last piece. */
export const STOP_BYTES = 18
const CUT = 9
const FIRST_PIECE = 15
const LAST_PIECE = 16
/** The boxes of the ends at every so many steps hold all of the bar between them. */
const STRIDE = 8

export class Bar implements Pointer {
    /** The step that it is drawn at, with its stop's record and the box of its end. */
    private step: number | undefined
    private stop!: Bytes
    private end!: Box
    private color!: number

    constructor(private readonly scene: Scene) {}

    moveTo(step: number | undefined, color: number): Box {
        const { face, place } = this.scene
        const { step: old, end: oldEnd } = this
        const isRecolored = color !== this.color
        this.step = step
        this.color = color
        if (step !== undefined) {
            this.stop = sliceOf(face.stops, step * STOP_BYTES, STOP_BYTES)
            this.end = readBox(this.stop, 0, place)
        }
        if (step === undefined || old === undefined || isRecolored) {
            const [left, top, right, bottom] = face.barBox as number[]
            const { left: x, top: y } = place
            return { left: x + left, top: y + top, right: x + right, bottom: y + bottom }
        }

        const box = include(oldEnd, this.end)
        for (let at = Math.min(old, step) + STRIDE; at < Math.max(old, step); at += STRIDE)
            include(box, readBox(sliceOf(face.stops, at * STOP_BYTES, STOP_BYTES), 0, place))
        return box
    }

    paint(image: Canvas, sprites: Bytes, clip: Box): Box {
        if (this.step === undefined) return clip
        const { scene, stop, color } = this
        const first = stop[FIRST_PIECE]
        const last = stop[LAST_PIECE]
        // The end goes first, so that the pieces cover its faint edge.
        paintSprites(image, scene, stop, 0, 1, clip, color)
        if (first < last) paintSprites(image, scene, sprites, first, last, clip, color)
        const cut = clipTo(readBox(stop, CUT, scene.place), clip)
        if (cut.left < cut.right && cut.top < cut.bottom)
            paintSprites(image, scene, sprites, last, last + 1, cut, color)
        return clip
    }
}
