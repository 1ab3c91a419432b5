// Chooses where a gauge's dial and text go. It tries a few arrangements, finds the largest reading that
// each has room for, and takes the one that scores best.

import type { Box } from "../../device/display/box.js"
import { CommandError } from "../errors.js"
import type { Description } from "./description.js"
import {
    type Dial,
    dialOf,
    fixedSectors,
    marksOf,
    nearnessTo,
    needleSectors,
    outlineOf,
    pointAt,
} from "./dial.js"
import { grown, leastSize, overlaps, type Placed, placeLabels } from "./labels.js"
import type { Lettering } from "./lettering.js"
import { iconSize, type PlacedStack, placeStack, type StackPlan } from "./stack.js"

export interface GaugeLayout extends PlacedStack {
    dial: Dial
    labels: Placed[]
    /** All of it is drawn so many rows lower, which centres a dial and the text below it. */
    drop: number
}

interface Arrangement {
    text: "inside" | "beside" | "below"
    hasHub: boolean
    hasLabels: boolean
    /** Of the largest radius that the box allows. */
    scale: number
    /** Its score, if the reading is as large as it should be. */
    merit: number
}

const MIN_RADIUS = 5
/** For an icon that stands by itself. */
const MIN_ICON_SIZE = 12
/** A larger font would make two faces too much for a Pico's flash. */
const MAX_SIZE = 64

/** `iconShape` is the icon's width over its height. */
export function layOutGauge(
    description: Description,
    lettering: Lettering,
    iconShape?: number,
): GaugeLayout {
    const best = bestLayout(description, lettering, iconShape)
    if (best) return best
    const { width, height, settings, readings } = description
    const fitsWith = (change: Partial<Description>): boolean =>
        !!bestLayout({ ...description, ...change }, lettering)
    const [key, cure] = fitsWith({})
        ? ["icon", "leave it out"]
        : fitsWith({ labels: undefined })
          ? ["labels", "use fewer or shorter ones"]
          : fitsWith({ settings: { ...settings, unit: undefined } })
            ? ["unit", "shorten it"]
            : ["readings", `use fewer or shorter ones than ${JSON.stringify(readings.flat())}`]
    throw new CommandError(`${key}: no room in ${width}x${height} pixels; ${cure}`)
}

function bestLayout(
    description: Description,
    lettering: Lettering,
    iconShape?: number,
): GaugeLayout | undefined {
    const goodSize = Math.max(17, Math.sqrt(description.width * description.height) / 7.2)
    let best: { layout: GaugeLayout; score: number } | undefined
    for (const arrangement of arrangementsOf(description)) {
        if (best && best.score >= arrangement.merit) break
        const layout = arrange(description, lettering, arrangement, iconShape)
        const score = layout ? arrangement.merit * Math.min(1, layout.size / goodSize) ** 2 : 0
        if (layout && score > (best?.score ?? 0)) best = { layout, score }
    }
    return best?.layout
}

/** The best first. Each thing that one gives up lowers its merit. */
function arrangementsOf(description: Description): Arrangement[] {
    const { settings, labels, rim } = description
    const wantsLabels = marksOf(description).some(({ text }) => text.trim())
    const all: Arrangement[] = []
    for (const text of ["inside", "beside", "below"] as const) {
        const isInside = text === "inside"
        for (const scale of isInside ? [1] : rim ? [] : [1, 0.85, 0.7, 0.5]) {
            for (const hasHub of settings.isNeedle && isInside ? [true, false] : [true]) {
                for (const hasLabels of wantsLabels && !labels ? [true, false] : [wantsLabels]) {
                    const merit =
                        (isInside ? 1 : 0.95) *
                        scale ** 3 *
                        (hasHub ? 1 : 0.75) *
                        (hasLabels === wantsLabels ? 1 : 0.7)
                    all.push({ text, hasHub, hasLabels, scale, merit })
                }
            }
        }
    }
    return all.sort((a, b) => b.merit - a.merit)
}

/** A TFT's edge is often hidden by its frame. An OLED has no pixels to spare. */
function marginOf({ isMono, width, height }: Description): number {
    return isMono ? 0 : Math.min(width, height) < 200 ? 2 : 4
}

/** Whether a point is in the box and clear of its margin, and of a round panel's rim. */
function isInSight(description: Description, x: number, y: number): boolean {
    const { width, height, rim = Infinity } = description
    const margin = marginOf(description) - 0.01
    const [across, down] = [Math.abs(x - (width - 1) / 2), Math.abs(y - (height - 1) / 2)]
    return (
        across <= (width - 1) / 2 - margin &&
        down <= (height - 1) / 2 - margin &&
        Math.hypot(across, down) <= rim - margin
    )
}

/** The largest dial that fits, times the arrangement's scale, with the box that holds it. */
function fitDial(
    description: Description,
    { text, hasHub, scale }: Arrangement,
): { dial: Dial; bounds: Box } | undefined {
    const { width, height, rim, settings } = description
    const margin = marginOf(description)
    const isConcentric =
        rim === width / 2 && rim === height / 2 && Math.abs(settings.end - settings.start) >= 180
    const place = (radius: number): { dial: Dial; bounds: Box } => {
        const dial = dialOf(description, radius, hasHub)
        const outline = outlineOf(description, dial)
        const [xs, ys] = [outline.map(({ x }) => x), outline.map(({ y }) => y)]
        const [left, top] = [xs, ys].map(all => Math.floor(Math.min(...all) + 0.01))
        const [right, bottom] = [xs, ys].map(all => Math.ceil(Math.max(...all) - 0.01) + 1)
        dial.cx = isConcentric
            ? rim
            : text === "beside"
              ? margin - left
              : (width - left - right + 1) >> 1
        dial.cy = isConcentric
            ? rim
            : text === "below"
              ? margin - top
              : (height - top - bottom + 1) >> 1
        const bounds = {
            left: dial.cx + left,
            top: dial.cy + top,
            right: dial.cx + right,
            bottom: dial.cy + bottom,
        }
        return {
            dial,
            bounds: isConcentric ? { left: 0, top: 0, right: width, bottom: height } : bounds,
        }
    }
    let [fits, fails] = [0, Math.max(width, height)]
    while (fails - fits > 1) {
        const tried = (fits + fails) >> 1
        if (
            outlineOf(description, place(tried).dial).every(({ x, y }) =>
                isInSight(description, x, y),
            )
        )
            fits = tried
        else fails = tried
    }
    return fits * scale < MIN_RADIUS ? undefined : place(Math.round(fits * scale))
}

function arrange(
    description: Description,
    lettering: Lettering,
    arrangement: Arrangement,
    iconShape?: number,
): GaugeLayout | undefined {
    const { width, height, isMono } = description
    const { text, hasLabels } = arrangement
    const { dial, bounds } = fitDial(description, arrangement) ?? {}
    if (!dial || !bounds) return undefined
    // Numbers, a floating needle and the text all crowd the middle of a small dial.
    if (hasLabels && !description.labels && !arrangement.hasHub && dial.outer < 45) return undefined
    const labels = hasLabels ? placeLabels(description, lettering, dial) : []
    if (hasLabels && labels.length === 0) return undefined

    const gap = isMono ? 1.5 : 1.5 + dial.outer / 22
    const taken = labels.map(label => grown(label, Math.ceil(1 + gap / 2)))
    const isNearScale = nearnessTo(description, dial, fixedSectors(dial), gap)
    const isNearNeedle = nearnessTo(description, dial, needleSectors(dial), 1)
    const isClear = (x: number, y: number): boolean =>
        isInSight(description, x, y) &&
        !taken.some(box => overlaps(box, { left: x, top: y, right: x + 1, bottom: y + 1 })) &&
        !isNearScale(x, y)

    // An icon stands with the text where that is in the middle of the dial, or where the dial has no room.
    const hasHub = !!dial.needle?.hub
    const isAlone = text !== "inside" || hasHub
    const icon = iconShape && isAlone ? placeIcon(description, dial, iconShape, isClear) : undefined
    if (icon) taken.push(grown(icon, Math.ceil(gap) + 1))

    const area = {
        inside: hasHub
            ? bounds
            : { ...bounds, bottom: Math.max(bounds.bottom, dial.cy + dial.outer / 2) },
        beside: { left: bounds.right + Math.ceil(gap), top: 0, right: width, bottom: height },
        below: { left: 0, top: hasHub ? dial.cy : bounds.bottom, right: width, bottom: height },
    }[text]
    const isFree = (x: number, y: number): boolean =>
        x >= area.left &&
        x < area.right &&
        y >= area.top &&
        y < area.bottom &&
        isClear(x, y) &&
        !isNearNeedle(x, y)
    const y =
        text === "beside"
            ? (height - 1) / 2
            : text === "below"
              ? bounds.bottom + 0.36 * dial.outer
              : dial.cy + (hasHub ? 0.6 * dial.outer : 0)
    const largest =
        text === "beside" ? 0.7 * height : dial.outer * (text === "inside" && hasHub ? 0.35 : 0.6)

    let best: PlacedStack | undefined
    for (const x of columnsToTry(description, dial, area, text)) {
        const room = roomAround(x, height, isFree)
        for (const unit of [text === "inside" && hasHub ? "above" : "below", "after"] as const) {
            const plan = {
                unit,
                iconShape: icon ? undefined : iconShape,
                x,
                y,
                room,
                centresAll: text === "beside",
            }
            // Only a clearly larger reading is worth a less usual place.
            const least = best ? Math.ceil(1.2 * best.size) : leastSize(description) - 1
            best =
                largestStack(
                    description,
                    lettering,
                    plan,
                    least,
                    Math.min(Math.max(largest, 20), MAX_SIZE),
                ) ?? best
        }
    }
    if (!best) return undefined
    const bottom = Math.max(
        bounds.bottom,
        ...[best.unit, ...best.readings].map(box => box?.bottom ?? 0),
    )
    const drop = text === "beside" || description.rim ? 0 : (height - bottom - bounds.top) >> 1
    return { icon, ...best, dial, labels, drop }
}

/** The text of a lopsided dial, such as a quarter, goes wherever it has most room. */
function columnsToTry(
    { settings }: Description,
    dial: Dial,
    area: Box,
    text: Arrangement["text"],
): number[] {
    const middle = (area.left + area.right) >> 1
    if (text !== "inside") return [middle]
    const sweep = settings.end - settings.start
    if (Math.abs(sweep) === 360 || (settings.start + settings.end - 180) % 360 === 0)
        return [dial.cx]
    const columns = Array.from({ length: 11 }, (_, i) =>
        Math.round(area.left + ((area.right - area.left) * (i + 1)) / 12),
    )
    return columns.sort((a, b) => Math.abs(a - dial.cx) - Math.abs(b - dial.cx))
}

function roomAround(
    x: number,
    height: number,
    isFree: (x: number, y: number) => boolean,
): number[] {
    return Array.from({ length: height }, (_, y) => {
        let room = 0
        while (isFree(x - 1 - room, y) && isFree(x + room, y)) room++
        return room
    })
}

function largestStack(
    description: Description,
    lettering: Lettering,
    plan: StackPlan,
    least: number,
    most: number,
): PlacedStack | undefined {
    let best = least <= most ? placeStack(description, lettering, plan, least) : undefined
    for (let fails = Math.floor(most) + 1; best && fails - best.size > 1; ) {
        const size: number = (best.size + fails) >> 1
        const stack = placeStack(description, lettering, plan, size)
        if (stack) best = stack
        else fails = size
    }
    return best
}

/** In the middle of a ring, or between a needle's hub and the middle of its scale. */
function placeIcon(
    { settings }: Description,
    dial: Dial,
    shape: number,
    isClear: (x: number, y: number) => boolean,
): Box | undefined {
    const isOpen = Math.abs(settings.end - settings.start) <= 200
    const distance = dial.outer * (dial.needle ? 0.38 : isOpen ? 0.35 : 0)
    const { x, y } = pointAt(
        dial,
        distance,
        Math.abs(settings.end - settings.start) === 360 ? 270 : (settings.start + settings.end) / 2,
    )
    for (
        let side = Math.max(MIN_ICON_SIZE, Math.round(dial.outer * (dial.needle ? 0.25 : 0.9)));
        side >= MIN_ICON_SIZE;
        side--
    ) {
        const { width, height } = iconSize(side, shape)
        const [left, top] = [Math.round(x - (width - 1) / 2), Math.round(y - (height - 1) / 2)]
        const isFree = Array.from({ length: width * height }).every((_, i) =>
            isClear(left + (i % width), top + Math.floor(i / width)),
        )
        if (isFree) return { left, top, right: left + width, bottom: top + height }
    }
    return undefined
}
