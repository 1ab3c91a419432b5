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
import { sliceOf } from "../text/encoding.js"
import { paintSprites, readSprite, type Scene } from "./sprites.js"

/** A stop's record: its round end, as a sprite less its colour; the box; and the first and last piece. */
export const STOP_BYTES = 18
const CUT = 9
const FIRST_PIECE = 15
const LAST_PIECE = 16
/** The boxes of the ends at every so many steps hold all of the bar between them. */
const STRIDE = 8

/** The box that holds all that changes when a bar's end moves between two steps. */
export function barBox(scene: Scene, one: number, other: number): Box {
    const endAt = (step: number): Box =>
        readSprite(sliceOf(scene.face.stops, step * STOP_BYTES, STOP_BYTES), 0, scene.place)
    const last = Math.max(one, other)
    const box = endAt(last)
    for (let step = Math.min(one, other); step < last; step += STRIDE) include(box, endAt(step))
    return clipTo(box, scene.place)
}

/** Paints what lies within `clip` of a bar. */
export function paintBar(
    image: Canvas,
    scene: Scene,
    step: number,
    color: number,
    clip: Box,
): void {
    const { face, place } = scene
    const stop = sliceOf(face.stops, step * STOP_BYTES, STOP_BYTES)
    const last = stop[LAST_PIECE]
    // The end goes first, so that the pieces cover its faint edge.
    image._paintClipped(face.masks, readSprite(stop, 0, place), clip, scene.shades[color])
    paintSprites(image, scene, stop[FIRST_PIECE], last, clip, color)
    const cut = clipTo(readSprite(stop, CUT, place), clip)
    if (cut.left < cut.right && cut.top < cut.bottom)
        paintSprites(image, scene, last, last + 1, cut, color)
}
