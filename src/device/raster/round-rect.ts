import { ringOf } from "./ring.js"
import { scanRing } from "./scan.js"
import { type DrawTarget, fillClipped } from "./target.js"

/** Paints a box of at least one pixel with quarter circles as corners, or only its edge. */
export function paintRoundRect(
    target: DrawTarget,
    x: number,
    y: number,
    w: number,
    h: number,
    radius: number,
    color: number,
    filled: boolean,
): void {
    const r = Math.max(0, Math.min(radius, (Math.min(w, h) - 1) >> 1))
    if (filled || r > 0) {
        const corner = ringOf(x + r, y + r, filled ? 0 : r, r, color)
        scanRing(target, corner, w - 1 - 2 * r, h - 1 - 2 * r)
        return
    }
    // A ring of inner radius 0 has no hole, so square corners need their own four sides.
    fillClipped(target, x, y, w, 1, color)
    if (h > 1) fillClipped(target, x, y + h - 1, w, 1, color)
    fillClipped(target, x, y + 1, 1, h - 2, color)
    if (w > 1) fillClipped(target, x + w - 1, y + 1, 1, h - 2, color)
}
