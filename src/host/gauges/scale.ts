// The pixels of a dial that never change: its band and its ticks.

import { drawArc, fillArc, fillRoundArc } from "../../device/drawing/arcs.js"
import { drawRadial } from "../../device/drawing/dials.js"
import { fillRadial } from "../../device/drawing/needles.js"
import { angleOf } from "../../device/gauge/options.js"
import type { Description, Zone } from "./description.js"
import { type Dial, isFullTurn, marksOf } from "./dial.js"
import { drawnPixels, type Pixel } from "./pixels.js"

/** One stretch of the band. */
export function bandPixels(description: Description, dial: Dial, stretch: Zone): Pixel[] {
    const { settings, isMono, zones } = description
    const { cx, cy, inner, outer } = dial
    const [start, end] = [stretch.from, stretch.to]
        .map(value => angleOf(settings, value))
        .sort((a, b) => a - b)
    return drawnPixels(description, (image, color) => {
        if (!isMono)
            (dial.needle ? fillArc : fillRoundArc)(image, cx, cy, inner, outer, start, end, color)
        // An OLED has no dim colour, so a ring's track is a line, and a needle's zones differ in width.
        else if (!dial.needle) drawArc(image, cx, cy, (inner + outer + 1) >> 1, start, end, color)
        else {
            const index = zones.findIndex(
                zone =>
                    (stretch.from - zone.from) * (stretch.from - zone.to) <= 0 &&
                    stretch.from !== zone.to,
            )
            const isAllZones = zones[0]?.from === settings.min
            const width = index < 0 ? 1 : isAllZones ? 1 + (index % 3) : 3 - (index % 2)
            fillArc(image, cx, cy, Math.max(inner, outer + 1 - width), outer, start, end, color)
        }
    })
}

/** The labelled ticks, and shorter, dimmer ones between them where there is room. */
export function tickPixels(
    description: Description,
    dial: Dial,
): { major: Pixel[]; minor: Pixel[] } {
    const { cx, cy, outer, tickInner, tickOuter } = dial
    const { isMono, settings } = description
    const angles = marksOf(description).map(({ angle }) => angle)
    const interval = angles[1] - angles[0]
    const length = (Math.abs(interval) * Math.PI * tickOuter) / 180
    const parts = [4, 2].find(count => length / count >= (isMono ? 11 : 8)) ?? 1
    const between = [angles[0] - interval, ...angles]
        .flatMap(angle =>
            Array.from({ length: parts - 1 }, (_, i) => angle + (interval * (i + 1)) / parts),
        )
        .filter(
            angle =>
                isFullTurn(description) || (angle - settings.start) * (angle - settings.end) <= 0,
        )

    const draw = (list: number[], inner: number, width: number): Pixel[] =>
        drawnPixels(description, (image, color) => {
            for (const angle of list) {
                if (isMono) drawRadial(image, cx, cy, inner, tickOuter, angle, color)
                else fillRadial(image, cx, cy, inner, tickOuter, angle, width, color)
            }
        })
    const minor = draw(between, (tickInner + Math.min(tickOuter, dial.inner) + 1) >> 1, 1)
    return {
        major: draw(angles, tickInner, outer < 75 ? 1 : 2),
        minor: isMono ? minor : dimmed(minor),
    }
}

/** At two thirds of their coverage, which takes no further palette entry. */
export function dimmed(pixels: Pixel[]): Pixel[] {
    return pixels.map(pixel => ({ ...pixel, level: Math.round((2 * pixel.level) / 3) }))
}
