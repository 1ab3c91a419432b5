// Arcs that a ring's masks do not serve and that are dear to scan. These are painted in pieces.

import { Image } from "@devicescript/graphics"
import { paintInLayers } from "../../drawing/layers.js"
import { paintEnd } from "../../raster/end-disc.js"
import { borderOf, eraseCircle } from "../../raster/erase-circle.js"
import { eraseBeyondRay, piecesOf } from "../../raster/pieces.js"
import type { Arc, Ring } from "../../raster/ring.js"
import { type End, endsOf, meetHalfway } from "../../raster/round-end.js"
import { MAX_RADIUS } from "./cache.js"
import { MIN_SWEEP } from "./masks.js"

/** With wider round ends than these, pieces are quicker than a scan, and than a ring's masks. */
const MAX_SCANNED_WIDTH = 40
const MAX_MASKED_WIDTH = 78

/** Colour + bpp is 1 for clearing pixels of a 1-bit image, which a mask cannot. */
function canMask(image: Image, arc: Arc): boolean {
    return arc.color + image.bpp > 1
}

/** Paints a crisp arc with straight ends if it can, and says whether it did. */
export function paintPlainPieces(image: Image, arc: Arc): boolean {
    if (!canMask(image, arc)) return false
    paintPieces(image, arc, endsOf(arc), [arc], false)
    return true
}

/** Paints an arc that is smooth or has round ends if it is large, and says whether it did. */
export function paintLargeArc(image: Image, arc: Arc, isRound: boolean): boolean {
    if (arc.outer <= MAX_RADIUS) {
        const width = arc.outer - arc.inner
        if (width <= MAX_SCANNED_WIDTH || !isRound) return false
        // Masks give four quadrants for the price of one, which is best if the ring fits the image.
        const fits = 2 * arc.outer <= Math.max(image.width, image.height)
        if (arc.sweep >= MIN_SWEEP && (fits || width <= MAX_MASKED_WIDTH)) return false
    }
    if (!canMask(image, arc)) return false
    if (arc.sweep === 360) arc.start = 0
    const ends = endsOf(arc)
    if (isRound && arc.sweep > 180) {
        meetHalfway(ends[0].x, ends[1].x)
        meetHalfway(ends[0].y, ends[1].y)
    }

    // The ends go first: between its rays, the arc is nowhere fainter than they are.
    const layers: Ring[] = []
    paintInLayers(image, arc, (_image, ring, sixths) => {
        const { lean, outerLimit, innerLimit, color } = ring
        layers.push({ lean, outerLimit, innerLimit, color } as Ring)
        if (!isRound) return
        paintEnd(image, ring, ends[0], sixths)
        paintEnd(image, ring, ends[1], sixths)
    })
    paintPieces(image, arc, ends, layers, isRound)
    return true
}

function paintPieces(image: Image, arc: Arc, ends: End[], layers: Ring[], isRound: boolean): void {
    // These bands keep a mask within 2,560 bytes on any panel.
    for (const piece of piecesOf(image, arc, ends, image.width > 160 ? 64 : 128)) {
        const { x, y } = piece
        const mask = Image.alloc(x.far - x.near + 1, y.far - y.near + 1, 1)
        const erase = mask.fillRect
        mask.fill(1)
        if (piece.hasStart) eraseBeyondRay(erase, arc, piece, ends[0], -1, isRound)
        if (piece.hasEnd) eraseBeyondRay(erase, arc, piece, ends[1], 1, isRound)
        const edge = borderOf(x, y, arc.outer, false)
        const hole = borderOf(x, y, arc.inner, true)
        // Each layer lies within the last, so one mask serves them all.
        for (const layer of layers) {
            if (edge) eraseCircle(erase, edge, layer.outerLimit, -layer.lean)
            if (hole) eraseCircle(erase, hole, layer.innerLimit, layer.lean)
            image.drawTransparentImage(mask, x.start, y.start, layer.color)
        }
    }
    if (arc.inner === 0) image.set(arc.cx, arc.cy, layers[layers.length - 1].color)
}
