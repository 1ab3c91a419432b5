// Stretches an outline so that its stems lie on whole pixels. Left where it falls, a stem of one
// pixel is mostly two grey ones, and in a 1-bit font two pixels or none:
//
//     as it falls   . + + . . . + + .        fitted   . # . . . # .
//                   . + # # # # # + .                 . # # # # # .
//                   . + + . . . + + .                 . # . . . # .
//
// Each axis is fitted by itself. Some edges are moved to the grid, and all between them follows.

import {
    type Axis,
    extentOf,
    type Interval,
    mix,
    moved,
    type Outline,
    spansAlong,
    X,
    Y,
} from "./outline.js"
import { findStems } from "./stems.js"

/** A place in the outline, and where it goes. */
type Anchor = [from: number, to: number]

/** What all glyphs of a font share, so that they come out alike. All is in pixels. */
export interface Grid {
    size: number
    /** The heights that many letters reach, such as the baseline, in order, each with its row. */
    lines: Anchor[]
    /** The usual width of a stem, along each axis. */
    stems: [x: number, y: number]
    isOneBit: boolean
}

/** Round letters overshoot a line by less than this share of the font's size. */
const OVERSHOOT = 0.03
/** Anything this many times as wide as the usual stem is a bar seen lengthwise. */
const WIDEST_STEM = 1.9

/** A stem, or with no width the outline's end, and the pixels that it is given. */
interface Feature extends Interval {
    width: number
    start: number
}

export function stemPixels(width: number): number {
    return Math.max(1, Math.round(width))
}

/** In a 1-bit font, a stem must be clearly wider than the usual one to get another pixel. */
function fittedWidth(width: number, usual: number, isOneBit: boolean): number {
    if (!isOneBit) return Math.max(1, width)
    return Math.max(1, Math.floor((width / usual) * stemPixels(usual) + 1 / 3))
}

function featuresOf(outline: Outline, axis: Axis, grid: Grid): Feature[] {
    const usual = grid.stems[axis]
    const features = findStems(outline, axis, WIDEST_STEM * usual).map(({ low, high }) => ({
        low,
        high,
        width: fittedWidth(high - low, usual, grid.isOneBit),
        start: 0,
    }))
    const { low, high } = extentOf(outline, axis)
    const end = (at: number): Feature => ({ low: at, high: at, width: 0, start: 0 })
    // An end that is close to a stem just moves with it.
    const near = usual / 2
    if (!features.some(stem => stem.low - low < near)) features.unshift(end(low))
    if (!features.some(stem => stem.width > 0 && high - stem.high < near)) features.push(end(high))
    return features
}

/** The pixels that must stay between two features, for both to be seen. */
function leastGap(before: Feature, after: Feature, grid: Grid): number {
    return after.low - before.high > grid.size * OVERSHOOT ? 1 : 0
}

function stretched(outline: Outline, axis: Axis, features: Feature[]): Outline {
    const anchors = features.flatMap(({ low, high, start, width }): Anchor[] => [
        [low, start],
        [high, start + width],
    ])
    return moved(outline, axis, value => follow(anchors, value))
}

function follow(anchors: Anchor[], value: number): number {
    const next = anchors.findIndex(([from]) => from > value)
    const [from, to] = anchors[next < 0 ? anchors.length - 1 : next]
    if (next <= 0) return to + value - from
    const [lastFrom, lastTo] = anchors[next - 1]
    return mix(lastTo, to, (value - lastFrom) / (from - lastFrom))
}

/** Each gap is rounded by itself, so that equal ones, as in "m" and "T", stay equal. */
export function fitColumns(outline: Outline, grid: Grid): Outline {
    const features = featuresOf(outline, X, grid)
    features.forEach((feature, i) => {
        const before = features[i - 1]
        if (!before) return
        const distance = middleOf(feature) - middleOf(before)
        const gap = Math.round(distance - (before.width + feature.width) / 2)
        feature.start = before.start + before.width + Math.max(gap, leastGap(before, feature, grid))
    })
    // The point of a "V" or an "A" needs a column in the middle, and so an odd width.
    const [first, last] = features
    if (first.width === 0 && last.width === 0 && isSymmetric(outline))
        last.start = 2 * Math.floor((last.high - first.low) / 2) + 1
    return stretched(outline, X, features)
}

/** Judged by the outer edges, at a quarter and at three quarters of its height. */
function isSymmetric(outline: Outline): boolean {
    const [columns, rows] = [extentOf(outline, X), extentOf(outline, Y)]
    return [0.25, 0.75].every(share => {
        const spans = spansAlong(outline, X, mix(rows.low, rows.high, share))
        if (spans.length === 0) return false
        const middle = middleOf({ low: spans[0].low, high: spans[spans.length - 1].high })
        return Math.abs(middle - middleOf(columns)) < (columns.high - columns.low) / 20
    })
}

function middleOf({ low, high }: Interval): number {
    return (low + high) / 2
}

/** What touches one of the font's lines goes to its row. The rest keeps clear of that. */
export function fitRows(outline: Outline, grid: Grid): Outline {
    const features = featuresOf(outline, Y, grid)
    const onLine = new Set<Feature>()
    for (const feature of features) {
        const start = startOnLine(feature, grid)
        if (start !== undefined) onLine.add(feature)
        feature.start = start ?? nearestStart(feature, grid)
    }
    // Downwards from a line, as for a cedilla or the bar of an "e", then upwards, as for an accent.
    const highest = features.findLastIndex(feature => onLine.has(feature))
    for (let i = highest - 1; i >= 0; i--) {
        const [feature, above] = features.slice(i)
        const limit = above.start - leastGap(feature, above, grid) - feature.width
        if (!onLine.has(feature)) feature.start = Math.min(feature.start, limit)
    }
    for (let i = 1; i < features.length; i++) {
        const [below, feature] = features.slice(i - 1)
        const gap = i <= highest && !grid.isOneBit ? 0 : leastGap(below, feature, grid)
        if (!onLine.has(feature))
            feature.start = Math.max(feature.start, below.start + below.width + gap)
    }
    return stretched(outline, Y, features)
}

/** Letters hang from the lines above the baseline, and stand on the others. */
function startOnLine({ low, high, width }: Feature, { lines, size }: Grid): number | undefined {
    const distance = ([height]: Anchor): number => Math.abs((height > 0 ? high : low) - height)
    const nearest = lines.reduce((best, line) => (distance(line) < distance(best) ? line : best))
    if (distance(nearest) > size * OVERSHOOT) return undefined
    const [height, row] = nearest
    return height > 0 ? row - width : row
}

function nearestStart(feature: Feature, { lines }: Grid): number {
    return Math.round(follow(lines, middleOf(feature)) - feature.width / 2)
}
