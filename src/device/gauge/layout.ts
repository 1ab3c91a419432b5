// Where a gauge's reading, unit, icon and numbers go, so that none touches another or the scale.

import { withinTurn } from "../checks/coordinates.js"
import { pointOnCircle } from "../drawing/dials.js"
import { formatNumber } from "../text/format-number.js"
import { checkGenerated } from "../text/generated.js"
import { type TextOptions, textSize } from "../text/text.js"
import { type Geometry, isInSight, isWithin, overlap, type Rect } from "./geometry.js"
import { angleOf, type Settings } from "./options.js"
import { chooseTicks, type Ticks, tickText } from "./ticks.js"

/** The place of the unit, the icon, or a tick's number. */
interface Caption extends Rect {
    /** `THE_UNIT`, `THE_ICON`, or the index of a tick. */
    what: number
}

export const THE_UNIT = -1
export const THE_ICON = -2

interface Placement {
    reading: Caption
    captions: Caption[]
}

/** Where the reading is tried, in turn. A dial may reach beyond the screen, as a half dial's disc does. */
enum Attempt {
    USUAL,
    MOVED_INTO_SIGHT,
    OUT_OF_SIGHT,
}

export interface Layout {
    geometry: Geometry
    ticks: Ticks
    /** All the room that the reading may take. */
    reading: Rect
    /** The usual style of the reading, and that of all other text. */
    readingStyle: TextOptions
    captionStyle: TextOptions
    /**
     * `CAPTION_FIELDS` numbers for each caption: x, y, w, h and what. As objects they would
     * fragment DeviceScript's heap.
     */
    captions: number[]
}

export const CAPTION_FIELDS = 5

/** More numbers than this would crowd any dial. */
const MAX_NUMBERS = 25
/** The length for which `pointOnCircle` gives a direction. */
export const UNIT = 1024

export function layOut(settings: Settings, geometry: Geometry): Layout {
    const ticks = chooseTicks(settings)
    const { radius, aside } = geometry
    const small = settings.smallFont
        ? { font: settings.smallFont }
        : { size: 1 + Math.floor(radius / 100) }
    // With a scale to read, the number stays modest.
    const largest = aside ? 3 : Math.max(1, Math.floor(radius / (settings.ticks ? 29 : 15)))
    for (let attempt = Attempt.USUAL; attempt <= Attempt.OUT_OF_SIGHT; attempt++) {
        for (let size = settings.font ? 1 : Math.min(largest, 6); size > 0; size--) {
            const large: TextOptions = settings.font ? { font: settings.font } : { size }
            const placement = placeReading(settings, geometry, large, small, attempt)
            if (!placement) continue
            if (attempt === Attempt.OUT_OF_SIGHT)
                console.warn("a Gauge's text is off the screen; change cx, cy or radius")
            if (!aside) addNumbers(placement, settings, geometry, ticks, small)
            widenReading(placement, settings, geometry, overhangOf(small))
            const captions: number[] = []
            for (const box of placement.captions)
                captions.push(box.x, box.y, box.w, box.h, box.what)
            const { reading } = placement
            return { geometry, ticks, reading, readingStyle: large, captionStyle: small, captions }
        }
    }
    const { width, height } = readingSize(settings, settings.font ? { font: settings.font } : {})
    throw new Error(
        `radius ${radius} is too small for a reading of ${width}x${height} pixels; ` +
            "use a smaller font, fewer digits, or no unit or icon",
    )
}

/** The size of the reading at whichever end of the range it is wider. */
function readingSize(settings: Settings, style: TextOptions): { width: number; height: number } {
    const atMin = textSize(formatNumber(settings.min, settings.decimals), style)
    const atMax = textSize(formatNumber(settings.max, settings.decimals), style)
    return atMin.width > atMax.width ? atMin : atMax
}

function measure(text: string, style: TextOptions, what: number): Caption {
    const { width, height } = textSize(text, style)
    return { x: 0, y: 0, w: width, h: height, what }
}

/** How far a generated font's pixels may reach beyond its text's width. */
export function overhangOf(style: TextOptions): number {
    return style.font ? 1 + (style.font.height >> 4) : 0
}

/** The reading with its icon and unit, one above the other, if they fit. */
function placeReading(
    settings: Settings,
    geometry: Geometry,
    large: TextOptions,
    small: TextOptions,
    attempt: Attempt,
): Placement | undefined {
    const { cx, cy, radius, aside } = geometry
    const { icon, unit } = settings
    const size = readingSize(settings, large)
    // It has room for two characters of the built-in font at least.
    const w = Math.max(size.width, 12 * (large.size ?? 1)) + 2 * overhangOf(large)
    const reading: Caption = { x: 0, y: 0, w, h: Math.max(size.height, 8), what: 0 }
    const above: Caption[] = []
    if (icon) {
        checkGenerated("icon", icon)
        above.push({ x: 0, y: 0, w: icon.width, h: icon.height, what: THE_ICON })
    }
    const below = unit ? [measure(unit, small, THE_UNIT)] : []
    const gap = Math.floor(radius / 20)
    const column = joined(joined(above, [reading]), below)
    const height = heightOf(column, gap)
    const x = aside ? aside.x + (aside.w >> 1) : cx
    const fitsAt = (boxes: Rect[], top: number): boolean => {
        stack(boxes, x, top, gap)
        for (const box of column) {
            if (!fits(settings, geometry, box)) return false
            if (attempt !== Attempt.OUT_OF_SIGHT && !isInSight(geometry, box)) return false
        }
        return true
    }

    const placement = { reading, captions: joined(above, below) }
    const centred = cy - (height >> 1)
    if (attempt === Attempt.MOVED_INTO_SIGHT) {
        const top = settings.isNeedle ? cy - (radius >> 3) - height : Math.max(0, centred)
        if (fitsAt(column, Math.min(top, geometry.height - height))) return placement
    } else if (settings.isNeedle && !aside) {
        // The reading goes as low as it can, with the unit over it, and the icon above the hub.
        stack(above, x, cy - (radius >> 2) - (icon ? icon.height >> 1 : 0) - gap, gap)
        const lower = joined(below, [reading])
        const lowest = cy + geometry.outer - gap - heightOf(lower, gap)
        for (let y = lowest; y > cy + (radius >> 3); y -= 1 + (radius >> 5))
            if (fitsAt(lower, y)) return placement
    } else {
        // The reading is best in the very middle. Failing that, the column as a whole is.
        const top = cy - (reading.h >> 1) - (icon ? icon.height + gap : 0)
        if ((!aside && fitsAt(column, top)) || fitsAt(column, centred)) return placement
    }
    return undefined
}

/** DeviceScript has no `concat`. */
function joined(first: Caption[], second: Caption[]): Caption[] {
    const all = first.slice()
    for (const caption of second) all.push(caption)
    return all
}

function heightOf(column: Rect[], gap: number): number {
    let height = -gap
    for (const box of column) height += box.h + gap
    return height
}

function stack(column: Rect[], x: number, top: number, gap: number): void {
    for (const box of column) {
        box.x = x - (box.w >> 1)
        box.y = top
        top += box.h + gap
    }
}

/** Gives the reading what room is left beside it, for values beyond the range. */
function widenReading(
    placement: Placement,
    settings: Settings,
    geometry: Geometry,
    gap: number,
): void {
    const { reading, captions } = placement
    for (let more = 32; more > 0; more >>= 1) {
        const wider = { x: reading.x - more, y: reading.y, w: reading.w + 2 * more, h: reading.h }
        if (fits(settings, geometry, wider) && !touchesAny(wider, captions, gap))
            Object.assign(reading, wider)
    }
}

function touchesAny(box: Rect, others: Rect[], gap: number): boolean {
    for (const other of others) if (overlap(box, other, gap)) return true
    return false
}

/** Whether a box is clear of the scale: within it, or in the gap that it leaves at the bottom. */
function fits(settings: Settings, geometry: Geometry, box: Rect): boolean {
    const { aside, clear } = geometry
    if (aside) return box.w <= aside.w && box.y >= 0 && box.y + box.h <= aside.h
    if (isWithin(geometry, box, clear)) return true
    // The degrees from straight down to each end of the scale.
    const { start, end } = settings
    const left = withinTurn(Math.min(start, end) - 90)
    const right = 360 - left - Math.abs(end - start)
    const opening = pointOnCircle(0, 0, clear, Math.min(90, Math.min(left, right))).y
    // A ring's round ends reach into the gap.
    const ends = settings.isNeedle ? 0 : (geometry.outer - geometry.inner) >> 1
    const isInGap = right > 0 && box.y >= geometry.cy && box.w + 2 <= 2 * (opening - ends)
    return isInGap && isWithin(geometry, box, geometry.outer)
}

/** Numbers every tick, or if those would collide every second, and so on; or none. */
function addNumbers(
    placement: Placement,
    settings: Settings,
    geometry: Geometry,
    ticks: Ticks,
    style: TextOptions,
): void {
    const { cx, cy, radius } = geometry
    const hub = radius >> 3
    const others = joined(placement.captions, [
        placement.reading,
        { x: cx - hub, y: cy - hub, w: 2 * hub + 1, h: 2 * hub + 1, what: 0 },
    ])
    const gap = 1 + overhangOf(style) + (radius >> 6)
    const last = ticks.count - 1
    // If no whole set fits, those that would touch the reading or an icon are left out.
    for (const mayHaveGaps of [false, true]) {
        for (let stride = Math.max(1, Math.ceil(last / MAX_NUMBERS)); stride <= last; stride++) {
            // Unless it divides the intervals, the dial would look lopsided.
            if (last % stride) continue
            const inside: Caption[] = []
            let i = stride
            for (; i < last; i += stride) {
                const number = numberAt(settings, geometry, ticks, i, style)
                if (number && touchesAny(number, inside.slice(-1), 2 * gap)) break
                if (number && !touchesAny(number, others, gap)) inside.push(number)
                else if (!mayHaveGaps) break
            }
            if (i < last) continue
            // The two ends, which lie nearest to the reading, come or go together. On a full turn they are one.
            const first = numberAt(settings, geometry, ticks, 0, style)
            const final = numberAt(settings, geometry, ticks, last, style)
            const all = joined(others, inside)
            if (first && final && !touchesAny(first, all, gap) && !touchesAny(final, all, gap)) {
                inside.push(first)
                if (!touchesAny(final, [first], gap)) inside.push(final)
            }
            // A lone number is no scale, and looks like a second reading.
            if (inside.length < 2) break
            placement.captions = joined(placement.captions, inside)
            return
        }
    }
}

/** A tick's number, as far out as it can be, if it fits at all. */
function numberAt(
    settings: Settings,
    geometry: Geometry,
    ticks: Ticks,
    index: number,
    style: TextOptions,
): Caption | undefined {
    const number = measure(tickText(ticks, index), style, index)
    const { w, h } = number
    const { x, y } = pointOnCircle(0, 0, UNIT, angleOf(settings, ticks.first + index * ticks.step))
    const limit = geometry.clear - overhangOf(style)
    // It moves in by half its depth along the ray, and then until its corners are clear too.
    const depth = (w * Math.abs(x) + h * Math.abs(y)) / UNIT
    for (let r = limit - (depth >> 1); r > h; r--) {
        number.x = geometry.cx + Math.floor((r * x) / UNIT - w / 2 + 1)
        number.y = geometry.cy + Math.floor((r * y) / UNIT - h / 2 + 1)
        if (isWithin(geometry, number, limit) && isInSight(geometry, number)) return number
    }
    return undefined
}
