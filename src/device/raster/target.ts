/** Must work detached from its target: looking it up once a shape saves a quarter of the time. */
export type Fill = (x: number, y: number, w: number, h: number, color: number) => void

/**
 * All that the rasterizer knows of a picture. Shapes ask only for pixels inside it. Masks, text
 * and needles leave the clipping to it, which costs no opcodes.
 * If this were an interface, DeviceScript would compile in every method of the same names.
 */
export declare abstract class DrawTarget {
    readonly width: number
    readonly height: number
    readonly fillRect: Fill
    /** Works detached too. Both ends are included, and the line is at 45 degrees or one pixel. */
    readonly drawLine: (x1: number, y1: number, x2: number, y2: number, color: number) => void
}

/** Paints a whole circle, disc or ring. They share this signature so that one cache serves them. */
export type RingPainter = (
    target: DrawTarget,
    cx: number,
    cy: number,
    inner: number,
    outer: number,
    color: number,
) => void

/** Fills the part of a rectangle that lies on the target. */
export function fillClipped(
    target: DrawTarget,
    x: number,
    y: number,
    w: number,
    h: number,
    color: number,
): void {
    const endX = Math.min(x + w, target.width)
    const endY = Math.min(y + h, target.height)
    if (x < 0) x = 0
    if (y < 0) y = 0
    if (x < endX && y < endY) target.fillRect(x, y, endX - x, endY - y, color)
}
