// Places a gauge's labels, icon, unit and readings in the room that its dial leaves.

import type { Box } from "../../device/display/box.js"
import type { Arrangement } from "./arrangements.js"
import type { Description } from "./description.js"
import {
    type Dial,
    fixedSectors,
    isFullTurn,
    nearnessTo,
    needleSectors,
    pointAt,
    sweepOf,
} from "./dial.js"
import { type FittedDial, isInSight } from "./fit-dial.js"
import { grown, leastSize, overlaps, type Placed, placeLabels } from "./labels.js"
import type { Lettering } from "./lettering.js"
import { iconSize, largestStack, type PlacedStack, roomAround } from "./stack.js"

export interface PlacedText extends PlacedStack {
    labels: Placed[]
}

/** Where an arrangement wants its readings. */
interface TextRegion {
    area: Box
    /** The row at which the first reading is best. */
    y: number
    /** The largest font size that looks right there. */
    largest: number
    /** The unit's usual side of the first reading. */
    unit: "above" | "below"
}

/** For an icon that stands by itself. */
const MIN_ICON_SIZE = 12
/** A larger font would make two faces too much for a Pico's flash. */
const MAX_SIZE = 64

/** Undefined if there is no room. `iconShape` is the icon's width over its height. */
export function placeText(
    description: Description,
    lettering: Lettering,
    { text, hasLabels, hasHub }: Arrangement,
    { dial, bounds }: FittedDial,
    iconShape?: number,
): PlacedText | undefined {
    // Numbers, a floating needle and the text all crowd the middle of a small dial.
    if (hasLabels && !description.labels && !hasHub && dial.outer < 45) return undefined
    const labels = hasLabels ? placeLabels(description, lettering, dial) : []
    if (hasLabels && labels.length === 0) return undefined

    const gap = description.isMono ? 1.5 : 1.5 + dial.outer / 22
    const taken = labels.map(label => grown(label, Math.ceil(1 + gap / 2)))
    const isNearScale = nearnessTo(description, dial, fixedSectors(dial), gap)
    const isNearNeedle = nearnessTo(description, dial, needleSectors(dial), 1)
    const isClear = (x: number, y: number): boolean =>
        isInSight(description, x, y) &&
        !taken.some(box => overlaps(box, { left: x, top: y, right: x + 1, bottom: y + 1 })) &&
        !isNearScale(x, y)

    // An icon stands with the text where that is in the middle of the dial, or where the dial has no room.
    const isAlone = text !== "inside" || !!dial.needle?.hub
    const icon = iconShape && isAlone ? placeIcon(description, dial, iconShape, isClear) : undefined
    if (icon) taken.push(grown(icon, Math.ceil(gap) + 1))

    const region = regionOf(description, text, { dial, bounds }, gap)
    const { area } = region
    const isFree = (x: number, y: number): boolean =>
        x >= area.left &&
        x < area.right &&
        y >= area.top &&
        y < area.bottom &&
        isClear(x, y) &&
        !isNearNeedle(x, y)
    const most = Math.min(Math.max(region.largest, 20), MAX_SIZE)
    let best: PlacedStack | undefined
    for (const x of columnsToTry(description, dial, area, text)) {
        const room = roomAround(x, description.height, isFree)
        for (const unit of [region.unit, "after"] as const) {
            const plan = {
                unit,
                iconShape: icon ? undefined : iconShape,
                x,
                y: region.y,
                room,
                centresAll: text === "beside",
            }
            // Only a clearly larger reading is worth a less usual place.
            const least = best ? Math.ceil(1.2 * best.size) : leastSize(description) - 1
            best = largestStack(description, lettering, plan, least, most) ?? best
        }
    }
    return best && { icon, ...best, labels }
}

function regionOf(
    { width, height }: Description,
    text: Arrangement["text"],
    { dial, bounds }: FittedDial,
    gap: number,
): TextRegion {
    const { cy, outer, needle } = dial
    if (text === "beside") {
        const area = { left: bounds.right + Math.ceil(gap), top: 0, right: width, bottom: height }
        return { area, y: (height - 1) / 2, largest: 0.7 * height, unit: "below" }
    }
    if (text === "below") {
        const area = {
            left: 0,
            top: needle?.hub ? cy : bounds.bottom,
            right: width,
            bottom: height,
        }
        return { area, y: bounds.bottom + 0.36 * outer, largest: 0.6 * outer, unit: "below" }
    }
    if (needle?.hub)
        return { area: bounds, y: cy + 0.6 * outer, largest: 0.35 * outer, unit: "above" }
    const area = { ...bounds, bottom: Math.max(bounds.bottom, cy + outer / 2) }
    return { area, y: cy, largest: 0.6 * outer, unit: "below" }
}

/** The text of a lopsided dial, such as a quarter, goes wherever it has most room. */
function columnsToTry(
    description: Description,
    dial: Dial,
    area: Box,
    text: Arrangement["text"],
): number[] {
    const middle = (area.left + area.right) >> 1
    if (text !== "inside") return [middle]
    const { start, end } = description.settings
    if (isFullTurn(description) || (start + end - 180) % 360 === 0) return [dial.cx]
    const columns = Array.from({ length: 11 }, (_, i) =>
        Math.round(area.left + ((area.right - area.left) * (i + 1)) / 12),
    )
    return columns.sort((a, b) => Math.abs(a - dial.cx) - Math.abs(b - dial.cx))
}

/** In the middle of a ring, or between a needle's hub and the middle of its scale. */
function placeIcon(
    description: Description,
    dial: Dial,
    shape: number,
    isClear: (x: number, y: number) => boolean,
): Box | undefined {
    const { start, end } = description.settings
    const isOpen = sweepOf(description) <= 200
    const distance = dial.outer * (dial.needle ? 0.38 : isOpen ? 0.35 : 0)
    const { x, y } = pointAt(dial, distance, isFullTurn(description) ? 270 : (start + end) / 2)
    const usual = Math.round(dial.outer * (dial.needle ? 0.25 : 0.9))
    for (let side = Math.max(MIN_ICON_SIZE, usual); side >= MIN_ICON_SIZE; side--) {
        const { width, height } = iconSize(side, shape)
        const [left, top] = [Math.round(x - (width - 1) / 2), Math.round(y - (height - 1) / 2)]
        const isFree = Array.from({ length: width * height }).every((_, i) =>
            isClear(left + (i % width), top + Math.floor(i / width)),
        )
        if (isFree) return { left, top, right: left + width, bottom: top + height }
    }
    return undefined
}
