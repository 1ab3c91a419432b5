// One of a prebuilt gauge's readings. Only the glyphs that change are redrawn.

import type { Box } from "../display/box.js"
import type { Canvas } from "../drawing/canvas.js"
import type { Line } from "../text/built-in-font.js"
import { paintPlaces } from "../text/generated.js"
import { setLine } from "../text/glyphs.js"
import type { FaceReading } from "./face.js"
import type { Scene } from "./sprites.js"

/** A glyph's place is five numbers: see `paintPlaces`. */
const FIELDS = 5
/** Beyond any screen. */
const FAR = 9999

/** The places of a text's glyphs on the screen. `instead` stands for a text that is too wide. */
export function placesOf(
    scene: Scene,
    reading: FaceReading,
    line: Line,
    instead?: string,
): number[] {
    const { place } = scene
    const places: number[] = []
    const spare =
        reading.width -
        setLine(reading.font, line, 0, place.top + reading.top, reading.width, places)
    if (spare < 0 && instead) return placesOf(scene, reading, instead)
    const left = place.left + reading.left + ((spare * reading.align) >> 1)
    for (let at = 1; at < places.length; at += FIELDS) places[at] += left
    return places
}

/** The box that holds each glyph which only one of two texts has, if there is any. */
export function changedBox(before: number[], after: number[]): Box | undefined {
    const box = { left: FAR, top: FAR, right: 0, bottom: 0 }
    for (let at = 0; at < before.length || at < after.length; at += FIELDS) {
        if (before[at] === after[at] && before[at + 1] === after[at + 1]) continue
        for (let i = 0; i < 2; i++) {
            const places = i ? after : before
            if (at >= places.length) continue
            box.left = Math.min(box.left, places[at + 1])
            box.top = Math.min(box.top, places[at + 2])
            box.right = Math.max(box.right, places[at + 1] + places[at + 3])
            box.bottom = Math.max(box.bottom, places[at + 2] + places[at + 4])
        }
    }
    return box.right ? box : undefined
}

/** Paints the glyphs that overlap a box. No two share a pixel, so it does no harm that they are whole. */
export function paintGlyphs(
    image: Canvas,
    scene: Scene,
    reading: FaceReading,
    places: number[],
    box: Box,
): void {
    const chosen: number[] = []
    for (let at = 0; at < places.length; at += FIELDS) {
        const x = places[at + 1]
        const y = places[at + 2]
        if (
            x < box.right &&
            x + places[at + 3] > box.left &&
            y < box.bottom &&
            y + places[at + 4] > box.top
        )
            chosen.push(places[at], x, y, places[at + 3], places[at + 4])
    }
    if (chosen.length) paintPlaces(image, reading.font, chosen, scene.textColor)
}
