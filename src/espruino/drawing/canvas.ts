// Lets the shared shapes draw on a Graphics, natively where that gives the same pixels.

import type { Canvas } from "../../drawing/shapes.js"

/** Above this, the native circles overflow 32 bits. */
const MAX_NATIVE_RADIUS = 717

type Shape = (image: Canvas, ...values: number[]) => void

// One canvas serves every call, because making a function there costs as much as running it.
let graphics: Graphics
let painting: number

const canvas = {
    width: 0,
    height: 0,
    bpp: 0,
    fillRect(x, y, w, h, color): void {
        if (color !== painting) graphics.setColor(color)
        painting = color
        graphics.fillRect(x, y, x + w - 1, y + h - 1)
    },
    _paintRing(paint, cx, cy, inner, outer, color, angles): void {
        painting = color
        graphics.setColor(color)
        if (angles || outer > MAX_NATIVE_RADIUS || (inner && inner < outer)) {
            paint(this as Canvas, cx, cy, inner, outer, color, angles)
            return
        }
        graphics.drawCircle(cx, cy, outer)
        // The native disc spills past its own outline, so the next smaller one just fills ours.
        if (inner < outer) {
            if (outer > 1) graphics.fillCircle(cx, cy, outer - 1)
            else graphics.fillRect(cx, cy, cx, cy)
        }
    },
    // Only raster/circle.ts draws lines, and the module leaves that file out.
} satisfies Omit<Canvas, "drawLine">

/** Draws a shape with the values from index `first`, and leaves the target's own colour as it was. */
export function drawOn(
    target: Graphics,
    shape: Shape,
    values: ArrayLike<unknown>,
    first: number,
): void {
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
