// A prebuilt gauge is one idea: find the boxes that have changed, redraw them from the face, and note
// them for sending.

import { describe } from "../checks/numbers.js"
import { type Box, include } from "../display/box.js"
import type { Canvas } from "../drawing/canvas.js"
import { linesOf } from "../text/characters.js"
import { bytesOf } from "../text/encoding.js"
import { formatNumber } from "../text/format-number.js"
import { Bar } from "./bar.js"
import { takeBackground, takeColors } from "./colors.js"
import { type GaugePlace, type PrebuiltFace, placeFace, type Surface } from "./face.js"
import { SweepingNeedle } from "./needle.js"
import { changedBox, paintGlyphs, placesOf } from "./reading.js"
import { type Pointer, paintSprites, type Scene } from "./sprites.js"

/** One for each reading. Where one is undefined it is blank, but the first is then the value. */
export type ReadingTexts = (string | undefined)[]

export class FacePainter {
    /** What has yet to be sent: the box of the needle or bar, and then of each reading. Undefined is all. */
    dirty: (Box | undefined)[] | undefined
    private place!: Box
    /** Undefined until the face has been drawn. */
    private scene: Scene | undefined
    private pointer!: Pointer
    /** What is drawn. With no value there is no step. */
    private step: number | undefined
    private color!: number
    private texts!: string[]
    /** For each reading, the places of its glyphs. */
    private glyphs!: number[][]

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

        const isFirst = !this.scene
        if (isFirst) this.begin()
        let changed: Box | undefined
        if (isFirst || step !== this.step || color !== this.color) {
            this.step = step
            this.color = color
            const stale = this.pointer.moveTo(step, color)
            const box = isFirst ? Object.assign({}, this.place) : stale
            const sprites = bytesOf(face.sprites)
            if (box) {
                erase(image, box)
                paintSprites(
                    image,
                    this.scene as Scene,
                    sprites,
                    0,
                    isFirst ? face.fixed : face.exposed,
                    box,
                )
            }
            changed = this.pointer.paint(image, sprites, box)
            if (changed) this.markDirty(0, changed)
        }
        for (let i = 0; i < face.readings.length; i++) {
            const own = texts?.[i]
            const isValue = !i && own === undefined
            this.paintReading(image, i, isValue ? valueText : (own ?? ""), isValue, changed)
        }
    }

    private begin(): void {
        const scene = takeColors(this.surface.palette, this.face, this.place)
        this.scene = scene
        this.pointer = this.face.needle ? new SweepingNeedle(scene) : new Bar(scene)
        this.dirty = undefined
        this.texts = []
        this.glyphs = []
    }

    /** `redrawn` is a box in which the reading may have been erased. */
    private paintReading(
        image: Canvas,
        index: number,
        text: string,
        isValue: boolean,
        redrawn: Box | undefined,
    ): void {
        const scene = this.scene as Scene
        const reading = scene.face.readings[index]
        let places = this.glyphs[index] ?? []
        if (text !== this.texts[index]) {
            const before = places
            const instead = !isValue ? "..." : text.charAt(0) === "-" ? "LO" : "HI"
            places = placesOf(scene, reading, isValue ? text : linesOf(text)[0], instead)
            this.texts[index] = text
            this.glyphs[index] = places
            const changed = changedBox(before, places)
            if (changed) {
                erase(image, changed)
                paintGlyphs(image, scene, reading, places, changed)
                this.markDirty(index + 1, changed)
            }
        }
        const top = scene.place.top + reading.top
        if (redrawn && redrawn.bottom > top && redrawn.top < top + reading.font.height)
            paintGlyphs(image, scene, reading, places, redrawn)
    }

    private markDirty(index: number, box: Box): void {
        const { dirty } = this
        if (dirty) dirty[index] = include(box, dirty[index])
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
