// The numbers or labels of a scale: as many as fit, at the largest size at which they do.

import type { Box } from "../../device/display/box.js"
import type { Description } from "./description.js"
import { type Dial, isFullTurn, marksOf, pointAt } from "./dial.js"
import type { Caption, Lettering } from "./lettering.js"

export type Placed = Caption & Box

export function placeAt(caption: Caption, left: number, top: number): Placed {
    return { ...caption, left, top, right: left + caption.width, bottom: top + caption.height }
}

export function overlaps(a: Box, b: Box): boolean {
    return a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom
}

export function grown({ left, top, right, bottom }: Box, gap: number): Box {
    return { left: left - gap, top: top - gap, right: right + gap, bottom: bottom + gap }
}

/** Below this, text cannot be read. */
export function leastSize({ isMono }: Description): number {
    return isMono ? 8 : 9
}

/** None if fewer than two numbers fit. The user's own labels come all or none. */
export function placeLabels(description: Description, lettering: Lettering, dial: Dial): Placed[] {
    const marks = marksOf(description)
    const chars = marks.map(({ text }) => text).join("")
    const intervals = marks.length - (isFullTurn(description) ? 0 : 1)
    const least = leastSize(description)
    const usual = Math.max(least, Math.round(5 + dial.outer / (description.labels ? 10 : 14)))
    const sizes = description.labels ? [usual, Math.round((usual + least) / 2), least] : [usual]
    const mostStride = description.labels ? 1 : marks.length - 1
    for (let stride = 1; stride <= mostStride; stride++) {
        // Unless it divides the intervals, the dial would look lopsided.
        if (intervals % stride) continue
        for (const size of sizes) {
            const chosen = marks.filter(({ text }, i) => i % stride === 0 && text.trim())
            const placed = chosen.map(({ angle, text }) =>
                placeLabel(description, dial, lettering.caption(text, size, chars), angle),
            )
            const gap = Math.ceil(size / 3)
            const isClear = (label: Placed | undefined, i: number): boolean =>
                !!label &&
                placed.slice(0, i).every(other => !overlaps(grown(label, gap), other as Placed))
            if (placed.every(isClear)) return placed as Placed[]
        }
    }
    return []
}

/** As far out along its ray as it can be, unless that is too near the centre. */
function placeLabel(
    { width, height, labels }: Description,
    dial: Dial,
    caption: Caption,
    angle: number,
): Placed | undefined {
    const { cx, cy, outer } = dial
    const limit = dial.tickInner - 2 - outer / 40
    for (let radius = limit; radius > outer / 3; radius -= 0.5) {
        const { x, y } = pointAt(dial, radius, angle)
        // The end of a half dial is at the box's edge.
        const left = Math.max(
            0,
            Math.min(Math.round(x - (caption.width - 1) / 2), width - caption.width),
        )
        const top = Math.max(
            0,
            Math.min(Math.round(y - (caption.height - 1) / 2), height - caption.height),
        )
        const label = placeAt(caption, left, top)
        const [across, down] = [
            [left - cx, cx - label.right + 1],
            [top - cy, cy - label.bottom + 1],
        ]
        if (Math.hypot(Math.min(...across), Math.min(...down)) > limit) continue
        const nearest = Math.hypot(Math.max(...across, 0), Math.max(...down, 0))
        return nearest > (labels ? 1 : outer / 4) + (dial.needle?.hub ?? 0) ? label : undefined
    }
    return undefined
}
