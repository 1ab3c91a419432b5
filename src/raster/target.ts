/** All that the rasterizer knows of a picture. It asks only for pixels that lie inside it. */
export interface Target {
    readonly width: number
    readonly height: number
    /** Must work detached from the target: looking it up once a shape saves a quarter of the time. */
    readonly fillRect: (x: number, y: number, w: number, h: number, color: number) => void
    /** Likewise. Both ends are included, and the line is always at 45 degrees or one pixel. */
    readonly drawLine: (x1: number, y1: number, x2: number, y2: number, color: number) => void
}

/**
 * Paints a shape that lies between two circles. `angles` is start * 512 + sweep, or 0 for a full
 * turn. Painters share this signature so that one cache serves them all.
 */
export type RingPainter = (
    target: Target,
    cx: number,
    cy: number,
    inner: number,
    outer: number,
    color: number,
    angles: number,
) => void

/** Fills the part of a rectangle that lies on the target. */
export function fillClipped(
    target: Target,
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
