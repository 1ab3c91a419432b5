// Lets the shared shapes draw on a Graphics, natively where that gives the same pixels.

import { paintAntiAliasedRing, paintLayers } from "../../../drawing/anti-aliasing.js"
import type { Canvas } from "../../../drawing/canvas.js"
import { paintLayer } from "../../../drawing/layer.js"
import { type Arc, ringOf } from "../../../raster/ring.js"
import { base64Of } from "../text/encoding.js"
import { paintMasks, paintText } from "../text/glyphs.js"
import { paintMasked } from "./masks.js"

/** Above this, the native circles overflow 32 bits. */
const MAX_NATIVE_RADIUS = 717

type Screen = { image: Graphics; palette: unknown }
type Shape = (image: Canvas, ...values: unknown[]) => void

// One canvas serves every call, because making a function there costs as much as running it.
let graphics: Graphics
let painting: number

function paintWith(color: number): Graphics {
    painting = color
    return graphics._setIndex(color)
}

const canvas = {
    width: 0,
    height: 0,
    bpp: 0,
    fillRect(x, y, w, h, color): void {
        if (color !== painting) paintWith(color)
        // A needle asks for empty runs, and corners in the wrong order would paint.
        if (w * h > 0) graphics.fillRect(x, y, x + w - 1, y + h - 1)
    },
    _paintRing(_paint, cx, cy, inner, outer, color): void {
        if (outer > MAX_NATIVE_RADIUS || (inner && inner < outer)) {
            const arc = ringOf(cx, cy, inner, outer, color) as Arc
            arc.start = 0
            arc.sweep = 360
            paintLayer(this as Canvas, arc)
            return
        }
        paintWith(color).drawCircle(cx, cy, outer)
        // The native disc spills past its own outline, so the next smaller one just fills ours.
        if (inner < outer) {
            if (outer > 1) graphics.fillCircle(cx, cy, outer - 1)
            else graphics.setPixel(cx, cy)
        }
    },
    _maskArc(arc): boolean {
        // The native circles are midpoint ones.
        return arc.midpoint > 0 && paintMasked(paintWith(arc.color), arc)
    },
    _antiAliasing: { paintLayers, paintRing: paintAntiAliasedRing },
    _paintLine(x1, y1, x2, y2, color): void {
        // The native line keeps its slope in 8 bits, so a long one can miss its end.
        paintWith(color).drawLine(x1, y1, x2, y2).setPixel(x1, y1).setPixel(x2, y2)
    },
    _paintText(line, first, end, x, y, color, size): void {
        paintText(paintWith(color), line, first, end, x, y, size)
    },
    _paintMasks(masks, places, layer, color): void {
        paintMasks(paintWith(color), base64Of(masks), places, layer)
    },
    _paintClipped(masks, offset, x, y, w, h, clip, shades): void {
        const base64 = base64Of(masks)
        const places = [offset, x, y, w, h]
        graphics.setClipRect(clip.left, clip.top, clip.right - 1, clip.bottom - 1)
        for (let layer = 0; layer < shades.length; layer++)
            paintMasks(paintWith(shades[layer]), base64, places, layer)
        graphics.setClipRect(0, 0, canvas.width - 1, canvas.height - 1)
    },
    // Only whole circles need diagonals, and here those are native.
} satisfies Omit<Canvas, "drawLine">

/**
 * Draws a shape on a driver's image, or else on the Graphics that comes first among the values. It
 * leaves that image's own colour as it was.
 */
export function drawOn(owner: Partial<Screen>, shape: Shape, values: ArrayLike<unknown>): void {
    const first = owner?.palette && owner.image ? 0 : 1
    const target = (first ? values[0] : owner.image) as Graphics
    if (!target?.getBPP) throw new Error("the first argument must be a Graphics")
    // A TFT's own `setColor` looks colours up in its palette, which is slow.
    if (!target._setIndex) target._setIndex = target.setColor
    const color = target.getColor()
    graphics = target
    painting = color
    canvas.width = target.getWidth()
    canvas.height = target.getHeight()
    // Colour checks shift by this, within 32 bits.
    canvas.bpp = Math.min(target.getBPP(), 24)
    shape.apply(undefined, [canvas as unknown].concat([].slice.call(values, first)) as [Canvas])
    target._setIndex(color)
}
