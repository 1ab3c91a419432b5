// What a gauge's parts share: its display, its measures, and its dirty region.

import type { Canvas } from "../drawing/canvas.js"
import type { Colors } from "../drawing/inks.js"
import type { ShapeDriver } from "../drawing/shape-driver.js"
import type { Icon } from "../text/generated.js"
import type { Geometry } from "./geometry.js"
import { type Layout, THE_ICON, THE_UNIT } from "./layout.js"
import type { Settings } from "./options.js"
import type { Paints } from "./paints.js"
import { tickText } from "./ticks.js"

export type Display<Done = unknown> = ShapeDriver<Canvas, Colors, Done>

export interface Face {
    display: Display
    settings: Settings
    geometry: Geometry
    layout: Layout
    paints: Paints
    /** The columns dirtyLeft..dirtyRight-1 have changed since they were last sent. */
    dirtyLeft: number
    dirtyRight: number
}

/** The part of a gauge that moves: a ring's bar, or a needle. */
export interface Pointer {
    /** Draws one part of the band, and says whether there was one. */
    drawBand(part: number): boolean
    /** Erases it before a move. True if it lay on the reading, which must then be drawn again. */
    erase?(): boolean
    /** Draws it at a value, or leaves it out for undefined. */
    place(value: number | undefined): void
}

export function markDirty(face: Face, left: number, right: number): void {
    if (left < face.dirtyLeft) face.dirtyLeft = left
    if (right > face.dirtyRight) face.dirtyRight = right
}

/** Draws the caption whose fields begin at `at` in the layout's list. */
export function drawCaption(face: Face, at: number): void {
    const { display, layout, paints, settings } = face
    const x = layout.captions[at]
    const y = layout.captions[at + 1]
    const what = layout.captions[at + 4]
    if (what === THE_ICON) display.drawIcon(settings.icon as Icon, x, y, paints.text)
    else {
        const text = what === THE_UNIT ? (settings.unit as string) : tickText(layout.ticks, what)
        display.drawText(text, x, y, paints.text, layout.captionStyle)
    }
}
