// A face's picture is sprites: small pictures of one colour each, which stay in flash.

import type { Box } from "../display/box.js"
import type { Canvas } from "../drawing/canvas.js"
import type { Bytes } from "../raster/hex.js"
import type { PrebuiltFace } from "./face.js"

/** A face on a screen. */
export interface Scene {
    face: PrebuiltFace
    place: Box
    /** For each of the face's colours, the palette entry of each layer. */
    shades: number[][]
    textColor: number
}

/** What moves on a face: a bar or a needle. With no value it has no step. */
export interface Pointer {
    /** Gives the box that must be redrawn from the face, if there is one, before it is painted at this step. */
    moveTo(step: number | undefined, color: number): Box | undefined
    /** Paints it after that box has been redrawn, and gives the box that then holds all that has changed. */
    paint(image: Canvas, sprites: Bytes, redrawn: Box | undefined): Box | undefined
}

/** A sprite's record: left and top in two bytes each, width, height, offset in three bytes, and colour. */
export const SPRITE_BYTES = 10

/** The box with which a record begins, on a face that lies at `place`. */
export function readBox(records: Bytes, at: number, place: Box): Box {
    const left = place.left + ((records[at] << 8) | records[at + 1])
    const top = place.top + ((records[at + 2] << 8) | records[at + 3])
    return { left, top, right: left + records[at + 4], bottom: top + records[at + 5] }
}

/** Paints what lies within `clip` of the sprites first..end-1, each in its own colour unless one is given. */
export function paintSprites(
    image: Canvas,
    scene: Scene,
    records: Bytes,
    first: number,
    end: number,
    clip: Box,
    color?: number,
): void {
    const { place } = scene
    const left = clip.left - place.left
    const right = clip.right - place.left
    const last = end * SPRITE_BYTES
    // Most lie elsewhere. A call of `readBox` for each would take longer than painting the rest.
    for (let at = first * SPRITE_BYTES; at < last; at += SPRITE_BYTES) {
        const x = (records[at] << 8) | records[at + 1]
        if (x >= right) continue
        const w = records[at + 4]
        if (x + w <= left) continue
        const y = place.top + ((records[at + 2] << 8) | records[at + 3])
        const h = records[at + 5]
        if (y >= clip.bottom || y + h <= clip.top) continue
        const offset = (records[at + 6] << 16) | (records[at + 7] << 8) | records[at + 8]
        image._paintClipped(
            scene.face.masks,
            offset,
            place.left + x,
            y,
            w,
            h,
            clip,
            scene.shades[color ?? records[at + 9]],
        )
    }
}
