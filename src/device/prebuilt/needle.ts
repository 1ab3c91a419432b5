// A prebuilt gauge's needle and hub. It is the one thing that the board still rasterizes.

import { type Box, clipTo } from "../display/box.js"
import type { Canvas } from "../drawing/canvas.js"
import { aim, DEGREE, type Needle, paintNeedle, UNIT } from "../raster/needle.js"
import type { FaceNeedle } from "./face.js"
import type { Scene } from "./sprites.js"

/** An outline reaches so many sixths of a pixel beyond the needle. */
const OUTLINE_SIXTHS = 10
/** With that and its faint edge, a needle is within so many pixels of its own shape. */
export const NEEDLE_MARGIN = 3

/** Paints the needle at a step, and gives the box that it lies in. */
export function paintFaceNeedle(image: Canvas, scene: Scene, step: number, color: number): Box {
    const { face, place } = scene
    const own = face.needle as FaceNeedle
    const { inner, outer, width, hub, start } = own
    const cx = place.left + own.cx
    const cy = place.top + own.cy
    const angle = start + ((own.end - start) * step) / face.steps
    const degrees = Math.floor(angle)
    const needle = { inner, outer, width, tip: 1 } as Needle
    aim(needle, cx, cy, degrees % 360, Math.floor((angle - degrees) * DEGREE))

    if (step >= own.outlinedFrom && step <= own.outlinedTo)
        paintNeedle(image, needle, OUTLINE_SIXTHS, 0)
    const shades = scene.shades[color]
    const side = 2 * hub + 1
    const hubPlace = hub ? [0, cx - hub, cy - hub, side, side] : []
    // Both are painted a layer at a time, so that neither's faint edge lies on the other.
    for (let layer = 0; layer < shades.length; layer++) {
        paintNeedle(image, needle, shades.length + 2 - 2 * layer, shades[layer])
        image._paintMasks(face.masks, hubPlace, layer, shades[layer])
    }

    const x = (needle.isColumns ? needle.across : needle.along) / UNIT
    const y = (needle.isColumns ? needle.along : needle.across) / UNIT
    const base = Math.max(hub, width >> 1)
    const box = {
        left: cx - NEEDLE_MARGIN + Math.floor(Math.min(inner * x - base, outer * x)),
        top: cy - NEEDLE_MARGIN + Math.floor(Math.min(inner * y - base, outer * y)),
        right: cx + NEEDLE_MARGIN + Math.ceil(Math.max(inner * x + base, outer * x)),
        bottom: cy + NEEDLE_MARGIN + Math.ceil(Math.max(inner * y + base, outer * y)),
    }
    return clipTo(box, place)
}
