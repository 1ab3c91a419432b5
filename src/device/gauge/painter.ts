// A gauge's drawing, as steps that are each short enough to run without a yield.

import { formatNumber } from "../text/format-number.js"
import { BarPointer } from "./bar-pointer.js"
import { type Display, drawCaption, type Face, type Pointer } from "./face.js"
import { geometryOf } from "./geometry.js"
import { CAPTION_FIELDS, type Layout, layOut } from "./layout.js"
import { NeedlePointer } from "./needle-pointer.js"
import { angleOf, type GaugeOptions, type Settings, settingsOf } from "./options.js"
import { checkColorCount, takePaints } from "./paints.js"
import { Reading } from "./reading.js"

enum Stage {
    CLEAR,
    BAND,
    TICKS,
    CAPTIONS,
    VALUE,
}

export class GaugePainter<Done> {
    private readonly settings: Settings
    private readonly isAntiAliased: boolean
    private layout!: Layout
    /** These three are made at the first step, since the colours depend on the palette as it is then. */
    private face!: Face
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
        this.settings = settings
        // Before the layout's objects fragment the heap. Only a ring draws arcs as it moves.
        const radius = settings.radius ?? Math.min(display.width, display.height) >> 1
        display.reserveMemory(settings.isNeedle ? 0 : radius)
        this.reset()
    }

    /** The screen may have turned, so it is laid out anew. */
    reset(): void {
        const { display, settings } = this
        const isMono = display.palette.length === 2
        this.layout = layOut(settings, geometryOf(settings, display.width, display.height, isMono))
        this.stage = Stage.CLEAR
    }

    setValue(value: number | undefined): void {
        this.text = formatNumber(value, this.settings.decimals)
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
        const { dirtyLeft: left, dirtyRight: right } = face
        face.dirtyLeft = display.width
        face.dirtyRight = 0
        this.isWhole = false
        return isWhole ? display.show() : display.showRegion(left, 0, right - left, display.height)
    }

    private clear(): void {
        const { display, layout, settings } = this
        const { geometry } = layout
        const { cx, cy, radius, aside } = geometry
        const paints = takePaints(display, settings, this.isAntiAliased)
        const face = { display, settings, geometry, layout, paints, dirtyLeft: 0, dirtyRight: 0 }
        this.face = face
        this.pointer = settings.isNeedle ? new NeedlePointer(face) : new BarPointer(face)
        // These are `fillCircle`'s pixels, drawn in less memory.
        const side = 2 * radius + 1
        display.fillRoundRect(cx - radius, cy - radius, side, side, radius, 0)
        if (aside) display.fillRect(aside.x, aside.y, aside.w, aside.h, 0)
        this.reading = new Reading(face)
    }

    private drawPart(part: number): boolean {
        const { captions } = this.layout
        this.isWhole = true
        if (this.stage === Stage.BAND) return this.pointer.drawBand(part)
        if (this.stage === Stage.TICKS) return this.drawTick(part)
        const at = part * CAPTION_FIELDS
        if (at < captions.length) drawCaption(this.face, at)
        return at < captions.length
    }

    /** The numbered ticks, with a short one between each two where there is room. */
    private drawTick(part: number): boolean {
        const { display, geometry, layout, paints, settings } = this.face
        const { ticks } = layout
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
        reading.draw(text, !!pointer.erase?.())
        pointer.place(value)
        this.drawnValue = value
    }
}
