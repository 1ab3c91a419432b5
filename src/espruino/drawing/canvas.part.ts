// Lets the shared shapes draw on a Graphics, natively where that gives the same pixels.

import type { Canvas } from "../../drawing/canvas.js"
import type { Arc } from "../../raster/ring.js"
import type label from "./label.part.js"
import type masks from "./masks.part.js"

/** Above this, the native circles overflow 32 bits. */
const MAX_NATIVE_RADIUS = 717

type Shape = (image: Canvas, ...values: unknown[]) => void

// One canvas serves every call, because making a function there costs as much as running it.
let graphics: Graphics
let painting: number

function paintWith(color: number): Graphics {
    painting = color
    return graphics.setColor(color)
}

function maskArc(arc: Arc): boolean {
    return arc.lean > 0 && part<typeof masks>("masks").paintMasked(paintWith(arc.color), arc)
}

const canvas = {
    width: 0,
    height: 0,
    bpp: 0,
    fillRect(x, y, w, h, color): void {
        if (color !== painting) paintWith(color)
        graphics.fillRect(x, y, x + w - 1, y + h - 1)
    },
    _paintRing(paint, cx, cy, inner, outer, color): void {
        if (outer > MAX_NATIVE_RADIUS || (inner && inner < outer)) {
            const arc = { cx, cy, inner, outer, color, lean: 1, start: 0, sweep: 360 } as Arc
            if (!maskArc(arc)) paint(this as Canvas, cx, cy, inner, outer, color)
            return
        }
        paintWith(color).drawCircle(cx, cy, outer)
        // The native disc spills past its own outline, so the next smaller one just fills ours.
        if (inner < outer) {
            if (outer > 1) graphics.fillCircle(cx, cy, outer - 1)
            else graphics.setPixel(cx, cy)
        }
    },
    _paintArc: maskArc,
    _paintLine(x1, y1, x2, y2, color): void {
        // The native line keeps its slope in 8 bits, so a long one can miss its end.
        paintWith(color).drawLine(x1, y1, x2, y2).setPixel(x1, y1).setPixel(x2, y2)
    },
    _paintText(text, cx, cy, color, size): void {
        part<typeof label>("label").paint(paintWith(color), text, cx, cy, size)
    },
    // Only whole circles need diagonals, and here those are native.
} satisfies Omit<Canvas, "drawLine">

/** Draws a shape with the values from index `first`, and leaves the target's own colour as it was. */
function drawOn(target: Graphics, shape: Shape, values: ArrayLike<unknown>, first: number): void {
    if (!target?.getBPP) throw new Error("the first argument must be a Graphics")
    const color = target.getColor()
    graphics = target
    painting = color
    canvas.width = target.getWidth()
    canvas.height = target.getHeight()
    // Colour checks shift by this, within 32 bits.
    canvas.bpp = Math.min(target.getBPP(), 24)
    shape.apply(undefined, [canvas as unknown].concat([].slice.call(values, first)) as [Canvas])
    target.setColor(color)
}

export default { drawOn }
