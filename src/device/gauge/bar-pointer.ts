// The ring style: a bar on a track. An anti-aliased round arc is slow to draw whole, so each move repaints
// only the stretch that it crosses, and each end of the bar is a disc.

import { pointOnCircle } from "../drawing/dials.js"
import { type Face, markDirty, type Pointer } from "./face.js"
import { INSET } from "./geometry.js"
import { angleOf } from "./options.js"

/** An end of the bar: its whole angle, and the centre of its disc. */
interface Cap {
    angle: number
    x: number
    y: number
}

/** How many columns the bar's corners, with their fringe, can lie beyond its cap. */
const BAR_BEYOND_CAP = 3

export class BarPointer implements Pointer {
    private readonly outer: number
    private readonly inner: number
    /** Of a cap. It is half a pixel less than the bar's, since its centre must be a whole pixel. */
    private readonly capRadius: number
    /** How many degrees a cap reaches from its centre, with its fringe and its centre's error. */
    private readonly reach: number
    /** The pixels by which an anti-aliased edge reaches further than an aliased one. */
    private readonly fringe: number
    private readonly origin: Cap
    private drawn?: Cap
    private color?: number

    constructor(private readonly face: Face) {
        const { geometry, settings } = face
        this.outer = geometry.outer - INSET
        this.inner = geometry.inner + INSET
        this.capRadius = (this.outer - this.inner) >> 1
        this.reach = this.degreesOf(this.capRadius + 3)
        this.fringe = face.paints.isAntiAliased ? 1 : 0
        this.origin = this.capAt(settings.origin)
    }

    /** Rounded up: a radian is a little under 58 degrees. */
    private degreesOf(pixels: number): number {
        return Math.ceil((58 * pixels) / this.inner)
    }

    /** Of the four pixels round the true centre, the one that is nearest to the middle of the bar. */
    private capAt(value: number): Cap {
        const { geometry, settings } = this.face
        const angle = Math.floor(angleOf(settings, value) + 0.5)
        const twice = this.inner + this.outer
        // In eighths of a pixel.
        const point = pointOnCircle(0, 0, 4 * twice, angle)
        const cap = { angle, x: 0, y: 0 }
        let least = twice * twice
        for (let corner = 0; corner < 4; corner++) {
            const x = (point.x >> 3) + (corner & 1)
            const y = (point.y >> 3) + (corner >> 1)
            const error = Math.abs(4 * (x * x + y * y) - twice * twice)
            if (error >= least) continue
            least = error
            cap.x = geometry.cx + x
            cap.y = geometry.cy + y
        }
        return cap
    }

    drawBand(part: number): boolean {
        const { display, geometry, paints, settings } = this.face
        const { cx, cy, inner, outer, aside } = geometry
        if (part) return false
        // A cap's centre can be a pixel beyond its angle.
        const start = Math.min(settings.start, settings.end) - this.degreesOf(1)
        const end = Math.max(settings.start, settings.end) + this.degreesOf(1)
        // An OLED has no dim colour, so its track is an outline; on a tiny dial, only the outer half.
        if (paints.isMono && aside) display.fillArc(cx, cy, outer, outer, start, end)
        else {
            display.fillRoundArc(cx, cy, inner, outer, start, end, paints.track)
            if (paints.isMono) display.fillRoundArc(cx, cy, inner + 1, outer - 1, start, end, 0)
        }
        return true
    }

    place(value: number | undefined): void {
        const old = this.drawn
        const cap = value === undefined ? undefined : this.capAt(value)
        const color = this.colorAt(value)
        const isRecolored = color !== this.color
        if (!isRecolored && cap?.angle === old?.angle) return
        this.drawn = cap
        this.color = color
        if (!old || !cap || isRecolored || !this.isShortMove(old, cap)) {
            if (old) this.paintBar(old, true)
            if (cap) this.paintBar(cap, false)
            return
        }
        this.move(old, cap)
    }

    /** Repaints only the stretch between two caps. */
    private move(old: Cap, cap: Cap): void {
        const { start, end } = this.face.settings
        const back = cap.angle > this.origin.angle ? -this.reach : this.reach
        const isGrowing = (cap.angle - old.angle) * back < 0
        const tip = old.angle - back
        // An aliased cap lies within the bar's width, so one stretch erases it, if the track is that long.
        if (!isGrowing && !this.fringe && (tip - start) * (tip - end) <= 0) {
            this.markCap(old)
            this.fillStretch(cap.angle, tip, true)
            this.fillCap(cap, false)
            return
        }
        // Erasing the old cap also takes some of the bar behind it.
        this.fillCap(old, true)
        if (!isGrowing) this.fillStretch(cap.angle, old.angle, true)
        this.fillCap(cap, false)
        // The bar goes over the cap, whose fringe would otherwise show on it as a seam.
        this.fillStretch((isGrowing ? old : cap).angle + back, cap.angle, false)
    }

    /** Whether a move leaves the origin's cap alone. */
    private isShortMove(old: Cap, cap: Cap): boolean {
        const { angle } = this.origin
        const isOneSide = (old.angle - angle) * (cap.angle - angle) > 0
        return isOneSide && !this.isNearOrigin(old) && !this.isNearOrigin(cap)
    }

    /** On a full turn, a cap can come round to the origin from behind. */
    private isNearOrigin(cap: Cap): boolean {
        const degrees = Math.abs(cap.angle - this.origin.angle)
        return Math.min(degrees, 360 - degrees) < 2 * this.reach
    }

    /** Draws all of a bar, or erases it. */
    private paintBar(cap: Cap, isErasing: boolean): void {
        const { origin, capRadius } = this
        const { display, paints } = this.face
        this.fillCap(origin, isErasing)
        this.fillCap(cap, isErasing)
        this.fillStretch(origin.angle, cap.angle, isErasing)
        if (isErasing || !paints.isAntiAliased || !this.isNearOrigin(cap)) return
        // Here one cap's fringe lies on the other. A rounded box is aliased even with an ink, and covers it.
        const side = 2 * capRadius + 1
        const left = origin.x - capRadius
        display.fillRoundRect(left, origin.y - capRadius, side, side, capRadius, this.color)
    }

    private colorAt(value: number | undefined): number | undefined {
        const { paints, settings } = this.face
        const { min, max, zones } = settings
        if (value === undefined) return undefined
        for (let i = 0; i < paints.zones.length; i++) {
            const isLast = (zones[i].to - max) * (max - min) >= 0
            if (isLast || (value - zones[i].to) * (max - min) <= 0) return paints.zones[i]
        }
        return paints.pointer
    }

    /** Erasing is aliased, in the track's colour, and takes a pixel more for an anti-aliased bar's fringe. */
    private fillCap(cap: Cap, isErasing: boolean): void {
        const { face } = this
        const r = this.capRadius + (isErasing ? this.fringe : 0)
        face.display.fillRing(cap.x, cap.y, 0, r, isErasing ? face.paints.plain : this.color)
        this.markCap(cap)
    }

    private markCap(cap: Cap): void {
        const half = this.capRadius + this.fringe + BAR_BEYOND_CAP
        markDirty(this.face, cap.x - half, cap.x + half + 1)
    }

    /** Draws or erases the bar between two angles, in either order. */
    private fillStretch(one: number, other: number, isErasing: boolean): void {
        const { face } = this
        const { cx, cy } = face.geometry
        const from = Math.min(one, other)
        const to = Math.max(one, other)
        const more = isErasing ? this.fringe : 0
        const color = isErasing ? face.paints.plain : this.color
        face.display.fillArc(cx, cy, this.inner - more, this.outer + more, from, to, color)
        // Its caps mark its ends. It reaches further only where it passes 3 or 9 o'clock.
        for (let half = Math.ceil(from / 180); 180 * half <= to; half++) {
            const x = half & 1 ? cx - this.outer : cx + this.outer
            markDirty(face, x - 1, x + 2)
        }
    }
}
