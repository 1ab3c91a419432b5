// A dial's measures, all in proportion to its radius. From the outside in:
//
//     band: a ring's track, or a needle's zones | ticks | labels, and the needle | hub

import { angleOf } from "../../device/gauge/options.js"
import { chooseTicks, tickText } from "../../device/gauge/ticks.js"
import { NEEDLE_MARGIN } from "../../device/prebuilt/needle.js"
import type { Description } from "./description.js"

export interface Dial {
    cx: number
    cy: number
    /** The band. */
    outer: number
    inner: number
    tickOuter: number
    tickInner: number
    /** A needle with no hub floats near the scale, and leaves the middle to the text. */
    needle?: { inner: number; outer: number; width: number; hub: number }
}

/** A numbered or labelled tick. */
export interface Mark {
    angle: number
    text: string
}

export function dialOf(
    { settings, isMono, zones, labels }: Description,
    radius: number,
    hasHub: boolean,
): Dial {
    const part = (divisor: number, least: number): number =>
        Math.max(least, Math.round(radius / divisor))
    const { isNeedle } = settings
    const band = !isNeedle
        ? part(isMono ? 5.5 : 6.5, 3)
        : isMono
          ? Math.min(3, zones.length + 1)
          : part(15, 2)
    const inner = radius + 1 - band
    // An OLED's ticks hang from its arc, since a gap would only look like noise.
    const tickOuter = isMono && isNeedle ? radius : inner - 2 - (radius >> 6)
    const hasTicks = settings.ticks > 0 || !!labels?.length
    const tickInner = hasTicks ? Math.min(tickOuter, inner) - part(13, 1) : inner
    const dial = { cx: 0, cy: 0, outer: radius, inner, tickOuter, tickInner }
    if (!isNeedle) return dial
    const tip = tickInner - part(13, radius < 12 ? 1 : 2)
    const hub = part(12, 1)
    const needle = hasHub
        ? { inner: hub - 1, outer: tip, width: part(17, radius < 12 ? 1 : 2), hub }
        : { inner: tip - part(3.5, 3), outer: tip, width: part(7, 3), hub: 0 }
    return { ...dial, needle }
}

/** The degrees that the scale spans. */
export function sweepOf({ settings }: Description): number {
    return Math.abs(settings.end - settings.start)
}

export function isFullTurn(description: Description): boolean {
    return sweepOf(description) === 360
}

/** From `min` to `max`. A full turn does not repeat its first. */
export function marksOf(description: Description): Mark[] {
    const { settings, labels } = description
    const { start, end } = settings
    if (labels?.length) {
        const intervals = Math.max(1, labels.length - (isFullTurn(description) ? 0 : 1))
        return labels.map((text, i) => ({ angle: start + ((end - start) * i) / intervals, text }))
    }
    const ticks = chooseTicks(settings)
    const marks = Array.from({ length: ticks.count }, (_, i) => ({
        angle: angleOf(settings, ticks.first + i * ticks.step),
        text: labels ? "" : tickText(ticks, i),
    }))
    if (settings.min > settings.max) marks.reverse()
    return marks.filter((mark, i) => i === 0 || Math.abs(mark.angle - marks[0].angle) < 359.9)
}

export function pointAt(
    { cx, cy }: Dial,
    radius: number,
    degrees: number,
): { x: number; y: number } {
    const angle = (degrees * Math.PI) / 180
    return { x: cx + radius * Math.cos(angle), y: cy + radius * Math.sin(angle) }
}

/** From 0 up to 360: how far clockwise a point lies from the angle `from`. */
export function degreesPast({ cx, cy }: Dial, from: number, x: number, y: number): number {
    const degrees = (Math.atan2(y - cy, x - cx) * 180) / Math.PI - from
    return ((degrees % 360) + 360) % 360
}

/** Part of a dial: all that is within `reach` of the radii inner..outer, over the angles of its scale. */
export interface Sector {
    inner: number
    outer: number
    reach: number
}

/** Where the band, the ticks and the hub are. */
export function fixedSectors({ outer, inner, tickInner, tickOuter, needle }: Dial): Sector[] {
    const middle = (inner + outer) / 2
    // A ring's ends are round.
    const band = needle
        ? { inner, outer, reach: 0.5 }
        : { inner: middle, outer: middle, reach: outer - middle + 0.5 }
    const ticks =
        tickInner < inner
            ? [{ inner: tickInner, outer: tickOuter, reach: 0.5 + (outer >> 6) / 2 }]
            : []
    return [
        band,
        ...ticks,
        ...(needle?.hub ? [{ inner: 0, outer: 0, reach: needle.hub + 0.5 }] : []),
    ]
}

/** Where the needle can be, with its outline. */
export function needleSectors({ needle }: Dial): Sector[] {
    return needle ? [{ ...needle, reach: needle.width / 2 + NEEDLE_MARGIN - 2 }] : []
}

/** Gives the test of whether a point is within `gap` of any of some sectors. */
export function nearnessTo(
    description: Description,
    dial: Dial,
    sectors: Sector[],
    gap: number,
): (x: number, y: number) => boolean {
    const { start, end } = description.settings
    const [first, sweep] = [Math.min(start, end), sweepOf(description)]
    return (x, y) => {
        const distance = Math.hypot(x - dial.cx, y - dial.cy)
        const past = degreesPast(dial, first, x, y) - sweep
        // Beyond the scale, the point is measured from the nearer end's ray.
        const beyond = (Math.max(0, Math.min(past, 360 - sweep - past)) * Math.PI) / 180
        const [along, aside] = [distance * Math.cos(beyond), distance * Math.sin(beyond)]
        return sectors.some(
            ({ inner, outer, reach }) =>
                Math.hypot(Math.max(inner - along, along - outer, 0), aside) < reach + gap,
        )
    }
}

/** Points round the outside of a dial, with its centre. Each is the middle of a pixel, at most. */
export function outlineOf({ settings }: Description, dial: Dial): { x: number; y: number }[] {
    const [first, last] = [
        Math.min(settings.start, settings.end),
        Math.max(settings.start, settings.end),
    ]
    const points = [{ x: dial.cx, y: dial.cy }]
    for (const { inner, outer, reach } of fixedSectors(dial)) {
        for (let angle = first; angle <= last; angle++)
            points.push(pointAt(dial, outer + reach - 0.5, angle))
        for (const { x, y } of [first, last].flatMap(angle =>
            [inner, outer].map(radius => pointAt(dial, radius, angle)),
        )) {
            for (let turn = 0; turn < 360; turn += 45)
                points.push(pointAt({ ...dial, cx: x, cy: y }, reach - 0.5, turn))
        }
    }
    return points
}
