// The needle style. Each move erases the old needle, draws again the captions that it lay on, and
// draws the new one.

import { ERASE } from "../drawing/colors.js"
import { pointOnCircle } from "../drawing/dials.js"
import { drawCaption, type Face, markDirty, type Pointer } from "./face.js"
import { CAPTION_FIELDS, UNIT } from "./layout.js"
import { angleOf } from "./options.js"

export class NeedlePointer implements Pointer {
    private readonly hub: number
    private readonly width: number
    private readonly length: number
    /** The needle's angle, and its direction as a point at the distance `UNIT`. */
    private drawn?: { angle: number; x: number; y: number }

    constructor(private readonly face: Face) {
        const { radius, clear } = face.geometry
        this.length = clear - Math.floor(radius / 14)
        this.hub = Math.max(1, Math.floor(radius / 13))
        this.width = Math.max(1, Math.floor((radius + 14) / 18))
    }

    /** Each zone is a part, and so is the rest of the range. */
    drawBand(part: number): boolean {
        const { display, geometry, paints, settings } = this.face
        const { cx, cy, outer } = geometry
        const { zones } = settings
        if (part > zones.length) return false
        const first = part ? angleOf(settings, zones[part - 1].to) : settings.start
        const last = part < zones.length ? angleOf(settings, zones[part].to) : settings.end
        // An OLED tells its zones apart by their widths.
        const inner = paints.isMono ? outer - (part % 3) : geometry.inner
        const color = paints.zones[part] ?? paints.track
        display.fillArc(cx, cy, inner, outer, Math.min(first, last), Math.max(first, last), color)
        return true
    }

    erase(): boolean {
        const { face, drawn } = this
        if (!drawn) return false
        this.paint(face.paints.isAntiAliased ? ERASE : 0)
        const { captions, reading } = face.layout
        for (const at of this.findCrossed(captions)) drawCaption(face, at)
        return this.findCrossed([reading.x, reading.y, reading.w, reading.h]).length > 0
    }

    place(value: number | undefined): void {
        const { display, geometry, paints, settings } = this.face
        const { cx, cy } = geometry
        const { hub } = this
        this.drawn = undefined
        display.fillRing(cx, cy, 0, hub, paints.pointer)
        if (value === undefined) return
        const angle = angleOf(settings, value)
        const { x, y } = pointOnCircle(0, 0, UNIT, angle)
        this.drawn = { angle, x, y }
        this.paint(paints.pointer)
        // The needle's fringe would show as a dark seam on the hub. An aliased disc covers it.
        if (paints.isAntiAliased) display.fillRing(cx, cy, 0, hub - 1, paints.plain)
    }

    private paint(color: number): void {
        const { face, width, length, hub } = this
        const { cx, cy } = face.geometry
        const { angle, x } = this.drawn as { angle: number; x: number }
        face.display.fillNeedle(cx, cy, Math.max(0, hub - 3), length, angle, width, color)
        const tip = cx + ((length * x) >> 10)
        markDirty(face, Math.min(tip - 3, cx - hub - 1), Math.max(tip + 4, cx + hub + 2))
    }

    /** Where in a list of captions are those that the needle may touch: ahead of the hub, and near its line. */
    private findCrossed(captions: number[]): number[] {
        const { cx, cy } = this.face.geometry
        const { x, y } = this.drawn as { x: number; y: number }
        const absX = Math.abs(x)
        const absY = Math.abs(y)
        // All lengths are doubled here, since a box's centre can lie between pixels.
        const crossed: number[] = []
        for (let at = 0; at < captions.length; at += CAPTION_FIELDS) {
            const w = captions[at + 2]
            const h = captions[at + 3]
            const across = 2 * (captions[at] - cx) + w
            const down = 2 * (captions[at + 1] - cy) + h
            const ahead = across * x + down * y
            if (ahead < 0) continue
            // Its outer half is half as wide. The 4 is for its fringe, and for the error of a whole angle.
            const isFarOut = ahead > (this.length + this.hub + w + h) * UNIT
            const margin = ((isFarOut ? (this.width + 2) >> 1 : this.width) + 4) * UNIT
            if (Math.abs(down * x - across * y) < w * absY + h * absX + margin) crossed.push(at)
        }
        return crossed
    }
}
