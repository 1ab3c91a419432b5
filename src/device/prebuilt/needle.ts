// A prebuilt gauge's needle and hub. It is the one thing that the board still rasterizes.

import { type Box, clipTo, include } from "../display/box.js"
import type { Canvas } from "../drawing/canvas.js"
import { aim, DEGREE, type Needle, paintNeedle, UNIT } from "../raster/needle.js"
import type { FaceNeedle } from "./face.js"
import type { Pointer, Scene } from "./sprites.js"

/** How far each layer reaches, in sixths of a pixel. A faintest one would take half as long again, and hardly show. */
const LAYER_SIXTHS = [0, 4, 1]
/** An outline reaches so many sixths of a pixel beyond the needle. */
const OUTLINE_SIXTHS = 10
/** With that and its faint edge, a needle is within so many pixels of its own shape. */
export const NEEDLE_MARGIN = 3

export class SweepingNeedle implements Pointer {
    private step: number | undefined
    /** Where it lies. */
    private box: Box | undefined

    constructor(private readonly scene: Scene) {}

    moveTo(step: number | undefined): Box | undefined {
        this.step = step
        return this.box
    }

    paint(image: Canvas, _sprites: unknown, redrawn: Box | undefined): Box | undefined {
        const box = paintWithHub(image, this.scene, this.step)
        this.box = box
        return redrawn ? include(redrawn, box) : box && Object.assign({}, box)
    }
}

/** Paints the hub, and the needle if it has a step. Gives the box that the needle lies in. */
function paintWithHub(image: Canvas, scene: Scene, step: number | undefined): Box | undefined {
    const { face, place } = scene
    const own = face.needle as FaceNeedle
    const { inner, outer, width, hub, start } = own
    const cx = place.left + own.cx
    const cy = place.top + own.cy
    const needle = { inner, outer, width, tip: 1 } as Needle
    if (step !== undefined) {
        const angle = start + ((own.end - start) * step) / face.steps
        const degrees = Math.floor(angle)
        aim(needle, cx, cy, degrees % 360, Math.floor((angle - degrees) * DEGREE))
        if (step >= own.outlinedFrom && step <= own.outlinedTo)
            paintNeedle(image, needle, OUTLINE_SIXTHS, 0)
    }
    const shades = scene.shades[face.zones[1]]
    const hubPlace = hub ? [0, cx - hub, cy - hub, 2 * hub + 1, 2 * hub + 1] : []
    // Both are painted a layer at a time, so that neither's faint edge lies on the other.
    for (let layer = 0; layer < shades.length; layer++) {
        const sixths = shades.length > 1 ? LAYER_SIXTHS[layer] : 3
        if (step !== undefined && sixths) paintNeedle(image, needle, sixths, shades[layer])
        image._paintMasks(face.masks, hubPlace, layer, shades[layer])
    }
    if (step === undefined) return undefined

    const x = (needle.isColumns ? needle.across : needle.along) / UNIT
    const y = (needle.isColumns ? needle.along : needle.across) / UNIT
    const base = width >> 1
    const box = {
        left: cx - NEEDLE_MARGIN + Math.floor(Math.min(inner * x - base, outer * x)),
        top: cy - NEEDLE_MARGIN + Math.floor(Math.min(inner * y - base, outer * y)),
        right: cx + NEEDLE_MARGIN + Math.ceil(Math.max(inner * x + base, outer * x)),
        bottom: cy + NEEDLE_MARGIN + Math.ceil(Math.max(inner * y + base, outer * y)),
    }
    return clipTo(box, place)
}
