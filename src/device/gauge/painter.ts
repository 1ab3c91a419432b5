// A gauge's drawing, as steps that are each short enough to run without a yield.

import { formatNumber } from "../text/format-number.js"
import { BarPointer } from "./bar-pointer.js"
import { type Display, drawCaption, type Face, type Pointer } from "./face.js"
import { geometryOf } from "./geometry.js"
import { CAPTION_FIELDS, layOut } from "./layout.js"
import { NeedlePointer } from "./needle-pointer.js"
import { angleOf, type GaugeOptions, settingsOf } from "./options.js"
import { checkColorCount, takePaints } from "./paints.js"
import { Reading } from "./reading.js"
import { chooseTicks } from "./ticks.js"

/** From about this radius on, an arc's masks are larger than the blocks of a used heap. */
const LARGE = 80

enum Stage {
    CLEAR,
    BAND,
    TICKS,
    CAPTIONS,
    VALUE,
}

export class GaugePainter<Done> {
    private readonly face: Face
    private readonly isAntiAliased: boolean
    private pointer!: Pointer
    private reading!: Reading
    private stage = Stage.CLEAR
    /** Which part of that stage is next. */
    private part = 0
    private isWhole = true
    /** The last value given, as a number unless it is none, and as text. */
    private value: number | undefined
    private text = ""
    private drawnValue: number | undefined

    constructor(
        private readonly display: Display<Done>,
        options: GaugeOptions | undefined,
        mayAntiAlias: boolean,
    ) {
        if (!display?.palette) throw new Error("the first argument must be a display")
        const settings = settingsOf(options ?? {})
        const isMono = display.palette.length === 2
        this.isAntiAliased = mayAntiAlias && !isMono
        if (!isMono) checkColorCount(settings, this.isAntiAliased)
        // A gauge's objects come to lie all over DeviceScript's heap, so the large blocks go first.
        display._holdSendBlock?.()
        const radius = settings.radius ?? Math.min(display.width, display.height) >> 1
        if (!settings.isNeedle && radius > LARGE) display.image._setAsideMasks?.()
        this.face = { display, settings, ticks: chooseTicks(settings), left: 0, right: 0 } as Face
        this.reset()
    }

    /** The screen may have turned, so it is laid out anew. */
    reset(): void {
        const { display, face } = this
        face.geometry = geometryOf(
            face.settings,
            display.width,
            display.height,
            display.palette.length === 2,
        )
        face.layout = layOut(face.settings, face.geometry, face.ticks)
        this.stage = Stage.CLEAR
    }

    setValue(value: number | undefined): void {
        this.text = formatNumber(value, this.face.settings.decimals)
        this.value = this.text === "--" ? undefined : value
    }

    /** Draws the next part, and says whether there are more. */
    step(): boolean {
        if (this.stage === Stage.VALUE) {
            this.drawValue()
            return false
        }
        if (this.stage === Stage.CLEAR) this.clear()
        if (this.stage === Stage.CLEAR || !this.drawPart(this.part++)) {
            this.stage++
            this.part = 0
        }
        return true
    }

    /** Sends what has changed since the last call. */
    send(): Done {
        const { display, face, isWhole } = this
        const { left, right } = face
        face.left = display.width
        face.right = 0
        this.isWhole = false
        return isWhole ? display.show() : display.showRegion(left, 0, right - left, display.height)
    }

    private clear(): void {
        const { display, face } = this
        const { cx, cy, radius, aside } = face.geometry
        face.paints = takePaints(display, face.settings, this.isAntiAliased)
        this.pointer = face.settings.isNeedle ? new NeedlePointer(face) : new BarPointer(face)
        // This is `fillCircle`'s disc, which would take a large block of the heap to cache.
        const side = 2 * radius + 1
        display.fillRoundRect(cx - radius, cy - radius, side, side, radius, 0)
        if (aside) display.fillRect(aside.x, aside.y, aside.w, aside.h, 0)
        this.reading = new Reading(face)
    }

    private drawPart(part: number): boolean {
        const { captions } = this.face.layout
        this.isWhole = true
        if (this.stage === Stage.BAND) return this.pointer.drawBand(part)
        if (this.stage === Stage.TICKS) return this.drawTick(part)
        const at = part * CAPTION_FIELDS
        if (at < captions.length) drawCaption(this.face, at)
        return at < captions.length
    }

    /** The numbered ticks, with a short one between each two where there is room. */
    private drawTick(part: number): boolean {
        const { display, geometry, paints, settings, ticks } = this.face
        const { cx, cy, radius, tickInner, tickOuter } = geometry
        if (part > 2 * (ticks.count - 1)) return false
        const isShort = part & 1
        if (isShort && radius < 4 * ticks.count) return true
        const angle = angleOf(settings, ticks.first + (part * ticks.step) / 2)
        const inner = isShort ? (tickInner + tickOuter + 1) >> 1 : tickInner
        const width = isShort ? 1 : 1 + Math.floor(radius / 60)
        if (paints.isAntiAliased)
            display.fillRadial(cx, cy, inner, tickOuter, angle, width, paints.text)
        else display.drawRadial(cx, cy, inner, tickOuter, angle, paints.text)
        return true
    }

    private drawValue(): void {
        const { pointer, reading, text, value } = this
        if (value === this.drawnValue && text === reading.text) return
        reading.draw(text, !!pointer.lift?.())
        pointer.place(value)
        this.drawnValue = value
    }
}
