// A face's picture is sprites: small pictures of one colour each, which stay in flash.

import type { Box } from "../display/box.js"
import type { Canvas, Sprite } from "../drawing/canvas.js"
import type { Bytes } from "../raster/hex.js"
import { bytesOf } from "../text/encoding.js"
import type { PrebuiltFace } from "./face.js"

/** A face on a screen. */
export interface Scene {
    face: PrebuiltFace
    place: Box
    /** For each of the face's colours, the palette entry of each layer. */
    shades: number[][]
    textColor: number
}

/** A sprite's record: left and top in two bytes each, width, height, offset in three bytes, and colour. */
export const SPRITE_BYTES = 10
const COLOR = 9

/** The sprite whose record begins at `at`, on a face that lies at `place`. */
export function readSprite(records: Bytes, at: number, place: Box): Sprite {
    const left = place.left + ((records[at] << 8) | records[at + 1])
    const top = place.top + ((records[at + 2] << 8) | records[at + 3])
    const offset = (records[at + 6] << 16) | (records[at + 7] << 8) | records[at + 8]
    return { left, top, right: left + records[at + 4], bottom: top + records[at + 5], offset }
}

/** Paints what lies within `clip` of the sprites first..end-1, each in its own colour unless one is given. */
export function paintSprites(
    image: Canvas,
    scene: Scene,
    first: number,
    end: number,
    clip: Box,
    color?: number,
): void {
    const { face, place } = scene
    const records = bytesOf(face.sprites)
    // Most are elsewhere, so they are tested in their records, which takes no call.
    const left = clip.left - place.left
    const right = clip.right - place.left
    for (let at = first * SPRITE_BYTES; at < end * SPRITE_BYTES; at += SPRITE_BYTES) {
        const x = (records[at] << 8) | records[at + 1]
        if (x >= right) continue
        if (x + records[at + 4] <= left) continue
        const y = place.top + ((records[at + 2] << 8) | records[at + 3])
        if (y >= clip.bottom || y + records[at + 5] <= clip.top) continue
        const shades = scene.shades[color ?? records[at + COLOR]]
        image._paintClipped(face.masks, readSprite(records, at, place), clip, shades)
    }
}
