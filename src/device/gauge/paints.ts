// A gauge's colours, and the palette entries that it takes for them.

import type { Canvas } from "../drawing/canvas.js"
import type { Colors } from "../drawing/inks.js"
import type { ShapeDriver } from "../drawing/shape-driver.js"
import type { Settings } from "./options.js"

/** Each is an ink, or where edges are aliased a palette index. */
export interface Paints {
    isAntiAliased: boolean
    isMono: boolean
    text: number
    /** The band where no zone colours it. */
    track: number
    /** The bar or the needle. */
    pointer: number
    /** The index for aliased touches: a ring's track, which erases its bar, or else the needle. */
    plain: number
    /** None on an OLED. */
    zones: number[]
}

export const SKY = 0x38bdf8
const LIGHT = 0xf8fafc
export const DARK = 0x0f172a
/** Beside the background. An ink takes three. */
export const ENTRIES = 15

/** Whether the zones leave some of the range. */
function hasRest(settings: Settings): boolean {
    const { zones, min, max } = settings
    return !zones.length || (max - zones[zones.length - 1].to) * (max - min) > 0
}

function hasTrack(settings: Settings): boolean {
    return !settings.isNeedle || hasRest(settings)
}

/** Among zones, a bar has their colours, and a needle that was given no colour has the text's. */
function hasPointerColor(settings: Settings): boolean {
    if (!settings.isNeedle) return hasRest(settings)
    return settings.color !== undefined || !settings.zones.length
}

/** How many colours there are beside the zones': of the text, the track and the pointer. */
function otherColors(settings: Settings): number {
    return 1 + (hasTrack(settings) ? 1 : 0) + (hasPointerColor(settings) ? 1 : 0)
}

/** Throws if the colours could not fit even an empty palette. */
export function checkColorCount(settings: Settings, isAntiAliased: boolean): void {
    const most = ENTRIES - otherColors(settings) * (isAntiAliased ? 3 : 1)
    if (settings.zones.length > most)
        throw new Error(`the palette has room for ${most} zones; use fewer`)
}

/** Green counts double in how bright a colour looks. */
export function isLight(rgb: number): boolean {
    return (rgb >> 16) + 2 * ((rgb >> 8) & 255) + (rgb & 255) > 2 * 255
}

/** A fifth of the way from the background to the text. */
export function trackColor(background: number, text: number): number {
    let mixed = 0
    for (let shift = 0; shift < 24; shift += 8)
        mixed |= ((4 * ((background >> shift) & 255) + ((text >> shift) & 255)) / 5) << shift
    return mixed
}

export function takePaints(
    display: ShapeDriver<Canvas, Colors, unknown>,
    settings: Settings,
    isAntiAliased: boolean,
): Paints {
    const { zones, color, isNeedle } = settings
    if (display.palette.length === 2)
        return { isAntiAliased, isMono: true, text: 1, track: 1, plain: 0, pointer: 1, zones: [] }
    const background = display.palette.at(0) as number
    const textRGB = isLight(background) ? DARK : LIGHT
    const trackRGB = trackColor(background, textRGB)
    // A bar lies wholly on its track, so its edges fade into that and leave no dark seam.
    const under = isNeedle ? background : trackRGB
    // Each has a name, so that a new background or a dimmed palette does not take further entries.
    const take = (rgb: number, behind: number, isInk: boolean, role?: string): number => {
        const name = `gauge ${role ?? `${rgb} ${isNeedle}`}`
        return isInk ? display.ink(rgb, behind, name) : display.color(rgb, name)
    }
    // Too many zones for an ink each are aliased.
    const hasInks = isAntiAliased && 3 * (otherColors(settings) + zones.length) <= ENTRIES
    try {
        const track = hasTrack(settings) ? take(trackRGB, background, isAntiAliased, "track") : 0
        const own = hasPointerColor(settings) && take(color ?? SKY, under, isAntiAliased)
        const zonePaints = zones.map(zone => take(zone.color, under, hasInks))
        // Entries are taken downwards. So if the gauge reaches entry 1, the default colour, the text has it.
        const text = take(textRGB, background, isAntiAliased, "text")
        const pointer = own || text
        const plain = display.color(isNeedle ? (own ? (color ?? SKY) : textRGB) : trackRGB)
        return { isAntiAliased, isMono: false, text, track, pointer, plain, zones: zonePaints }
    } catch (error) {
        throw new Error(`use fewer zones or colours, or the same ones: ${(error as Error).message}`)
    }
}
