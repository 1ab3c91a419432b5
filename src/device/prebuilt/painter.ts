// A prebuilt gauge is one idea: find the boxes that have changed, redraw them from the face, and note
// them for sending.

import { describe } from "../checks/numbers.js"
import { type Box, include, overlaps } from "../display/box.js"
import type { Canvas } from "../drawing/canvas.js"
import { linesOf } from "../text/characters.js"
import { formatNumber } from "../text/format-number.js"
import { lineWidth, paintGlyphs } from "../text/glyphs.js"
import { barBox, paintBar } from "./bar.js"
import { takeBackground, takeColors } from "./colors.js"
import { type GaugePlace, type PrebuiltFace, placeFace, type Surface } from "./face.js"
import { paintFaceNeedle } from "./needle.js"
import { paintSprites, type Scene } from "./sprites.js"

/** One for each reading. Where one is undefined it is blank, but the first is then the value. */
export type ReadingTexts = (string | undefined)[]

export class FacePainter {
    /** What has yet to be sent: the box of the needle or bar, and then of each reading. Undefined is all. */
    dirty: (Box | undefined)[] | undefined
    private place!: Box
    /** Undefined until the face has been drawn. */
    private scene: Scene | undefined
    /** What is drawn. With no value there is no step. */
    private step: number | undefined
    private color!: number
    private needleBox: Box | undefined
    private texts!: string[]
    private textBoxes!: Box[]

    constructor(
        private readonly surface: Surface,
        private readonly face: PrebuiltFace,
        private readonly position: GaugePlace,
    ) {
        if (!surface?.palette) throw new Error("the first argument must be a display")
        this.reset()
        // Now, so that the inks which the program goes on to make can share the text's.
        takeBackground(surface.palette, face)
    }

    /** The screen may have turned, so the face is placed anew. */
    reset(): void {
        this.place = placeFace(this.face, this.surface, this.position)
        this.scene = undefined
    }

    paint(image: Canvas, value: number | undefined, texts: ReadingTexts | undefined): void {
        const { face } = this
        const valueText = formatNumber(value, face.decimals)
        if (texts !== undefined) checkTexts(texts, face.readings.length)
        const step = valueText === "--" ? undefined : stepOf(face, value as number)
        const color = colorOf(face, value as number)

        let moved: Box | undefined
        if (!this.scene) {
            this.scene = takeColors(this.surface.palette, face, this.place)
            this.dirty = undefined
            this.texts = []
            this.textBoxes = []
            moved = this.redraw(image, this.place, face.fixed, step, color)
        } else if (step !== this.step || (color !== this.color && step !== undefined)) {
            moved = this.redraw(image, this.staleBox(step, color), face.exposed, step, color)
            this.markDirty(0, moved)
        }
        for (let i = 0; i < face.readings.length; i++) {
            const text = texts?.[i] ?? (i ? "" : valueText)
            if (text !== this.texts[i] || (moved && overlaps(moved, this.textBoxes[i])))
                this.paintReading(image, i, text, text === valueText)
        }
    }

    /** The box to redraw, when the needle or bar is to have another step or colour. */
    private staleBox(step: number | undefined, color: number): Box | undefined {
        const { face } = this
        if (face.needle) return this.needleBox
        const isMove = color === this.color && step !== undefined && this.step !== undefined
        return isMove
            ? barBox(this.scene as Scene, step, this.step as number)
            : barBox(this.scene as Scene, 0, face.steps)
    }

    /** Redraws a box from the first `count` sprites, and then the needle or bar. Gives all that this touched. */
    private redraw(
        image: Canvas,
        box: Box | undefined,
        count: number,
        step: number | undefined,
        color: number,
    ): Box {
        const scene = this.scene as Scene
        this.step = step
        this.color = color
        this.needleBox = undefined
        if (box) {
            erase(image, box)
            paintSprites(image, scene, 0, count, box)
        }
        if (step === undefined) return box as Box
        if (!this.face.needle) {
            paintBar(image, scene, step, color, box as Box)
            return box as Box
        }
        this.needleBox = paintFaceNeedle(image, scene, step, color)
        return include(box ?? Object.assign({}, this.needleBox), this.needleBox)
    }

    private paintReading(image: Canvas, index: number, text: string, isValue: boolean): void {
        const { place } = this
        const { font, align, overhang, left, top, width } = this.face.readings[index]
        this.texts[index] = text
        let line = linesOf(text)[0]
        let used = lineWidth(font, line)
        if (used > width) {
            line = !isValue ? "..." : text.charAt(0) === "-" ? "LO" : "HI"
            used = lineWidth(font, line)
        }
        const x = place.left + left + (((width - used) * align) >> 1)
        const y = place.top + top
        const box = {
            left: x - overhang,
            top: y,
            right: x + used + overhang,
            bottom: y + font.height,
        }
        const changed = include(this.textBoxes[index] ?? box, box)
        this.textBoxes[index] = box
        erase(image, changed)
        paintGlyphs(image, font, line, x, y, (this.scene as Scene).textColor)
        this.markDirty(index + 1, Object.assign({}, changed))
    }

    private markDirty(index: number, box: Box): void {
        const { dirty } = this
        if (dirty) dirty[index] = dirty[index] ? include(dirty[index], box) : box
    }
}

function erase(image: Canvas, box: Box): void {
    image.fillRect(box.left, box.top, box.right - box.left, box.bottom - box.top, 0)
}

function checkTexts(texts: ReadingTexts, count: number): void {
    if (!Array.isArray(texts) || texts.length > count)
        throw new Error(
            `texts must be a list of at most ${count}, one for each of the face's readings`,
        )
    for (const text of texts) {
        if (text !== undefined && typeof text !== "string")
            throw new Error(`a reading must be a string, not ${describe(text)}; use formatNumber`)
    }
}

/** A needle on a full turn goes round. All else stops at the ends of the range. */
function stepOf(face: PrebuiltFace, value: number): number {
    const { needle } = face
    const part = (value - face.min) / (face.max - face.min)
    const wraps = needle && Math.abs(needle.end - needle.start) === 360
    return Math.floor(
        face.steps * (wraps ? part - Math.floor(part) : Math.max(0, Math.min(part, 1))) + 0.5,
    )
}

/** The colour of the zone that a value ends in. */
function colorOf(face: PrebuiltFace, value: number): number {
    const { zones } = face
    let at = 0
    while (at < zones.length - 2 && (value - zones[at]) * (face.max - face.min) > 0) at += 2
    return zones[at + 1]
}
