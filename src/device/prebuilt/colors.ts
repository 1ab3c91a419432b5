// A face's colours go through the palette's bookkeeping, so gauges and the program share what they can.

import type { Box } from "../display/box.js"
import { INK } from "../drawing/colors.js"
import { type Colors, findColor, findInk, takeDefaultInk } from "../drawing/inks.js"
import type { PrebuiltFace } from "./face.js"
import type { Scene } from "./sprites.js"

/** Under a name, the entries are used again even if the program has changed their colours. */
function nameOf(face: PrebuiltFace, rgb: number): string {
    return `${rgb} on ${face.background}`
}

/** Sets entry 0 to the background, and makes the text's colour the default one if that entry is free. */
export function takeBackground(palette: Colors, face: PrebuiltFace): void {
    if (face.layers === 1) return
    palette.setAt(0, face.background)
    takeDefaultInk(palette, face.colors[0], nameOf(face, face.colors[0]))
}

export function takeColors(palette: Colors, face: PrebuiltFace, place: Box): Scene {
    takeBackground(palette, face)
    const scene = { face, place, shades: [] as number[][], textColor: 1 }
    for (let i = 0; i < face.colors.length; i++) {
        const rgb = face.colors[i]
        const name = nameOf(face, rgb)
        const color =
            i < face.inks ? findInk(palette, rgb, undefined, name) : findColor(palette, rgb, name)
        if (!i) scene.textColor = color
        const index = color & 15
        // A plain colour has only coverage levels 2 and 3, as in a font.
        scene.shades.push(
            color >= INK
                ? [index + 2, index + 1, index]
                : face.layers > 1
                  ? [0, index, index]
                  : [index],
        )
    }
    return scene
}
