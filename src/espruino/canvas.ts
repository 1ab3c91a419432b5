// Lets the shared shapes draw on a Graphics, natively where that gives the same pixels.

import type { Canvas } from "../display/shapes.js"

/** Above this, the native circles overflow 32 bits. */
export const MAX_NATIVE_RADIUS = 717

type Shape = (image: Canvas, ...values: number[]) => void

function canvasOf(graphics: Graphics): Canvas {
    let painting = -1
    return {
        width: graphics.getWidth(),
        height: graphics.getHeight(),
        // Colour checks shift by this, within 32 bits.
        bpp: Math.min(graphics.getBPP(), 24),
        fillRect(x, y, w, h, color): void {
            if (color !== painting) graphics.setColor(color)
            painting = color
            graphics.fillRect(x, y, x + w - 1, y + h - 1)
        },
        _paintRing(paint, cx, cy, inner, outer, color, angles): void {
            if (angles || outer > MAX_NATIVE_RADIUS || (inner && inner < outer)) {
                paint(this, cx, cy, inner, outer, color, angles)
                return
            }
            graphics.setColor(color).drawCircle(cx, cy, outer)
            // The native disc spills past its own outline, so the next smaller one just fills ours.
            if (inner < outer) {
                if (outer > 1) graphics.fillCircle(cx, cy, outer - 1)
                else graphics.fillRect(cx, cy, cx, cy)
            }
        },
    }
}

/** Draws a shape on a Graphics, and leaves that Graphics' own colour as it was. */
export function drawOn(graphics: Graphics, shape: Shape, values: unknown[]): void {
    if (!graphics?.getBPP) throw new Error("the first argument must be a Graphics")
    const color = graphics.getColor()
    shape.apply(undefined, [canvasOf(graphics) as unknown].concat(values) as [Canvas])
    graphics.setColor(color)
}
