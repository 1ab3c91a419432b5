// A glyph's shape as polygons, in pixels, with y upwards from the baseline.

import type { Path } from "fontkit"

export type Point = [x: number, y: number]
export type Outline = Point[][]
/** An index into a point. */
export type Axis = 0 | 1
export const X = 0
export const Y = 1

/** Enough that the lines of even the smallest curve turn gently, which finding stems relies on. */
const MIN_CURVE_STEPS = 6

export function flatten(path: Path, scale: number): Outline {
    const outline: Outline = []
    for (const { command, args } of path.commands) {
        const points: Point[] = []
        for (let i = 0; i < args.length; i += 2) points.push([args[i] * scale, args[i + 1] * scale])
        if (command === "moveTo") outline.push([])
        const polygon = outline[outline.length - 1]
        if (points.length <= 1) polygon.push(...points)
        else {
            const curve = [polygon[polygon.length - 1], ...points]
            const steps = stepsFor(curve)
            for (let i = 1; i <= steps; i++) polygon.push(pointOnCurve(curve, i / steps))
        }
    }
    return outline.filter(polygon => polygon.length > 2)
}

/** A quarter circle with a chord c, in n lines, is off by 0.22 c / n². This makes that 1/18 pixel. */
function stepsFor(curve: Point[]): number {
    const [from, to] = [curve[0], curve[curve.length - 1]]
    const chord = Math.hypot(to[X] - from[X], to[Y] - from[Y])
    return Math.max(MIN_CURVE_STEPS, Math.ceil(2 * Math.sqrt(chord)))
}

/** De Casteljau's way to a point of a Bézier curve. */
function pointOnCurve(points: Point[], t: number): Point {
    if (points.length === 1) return points[0]
    const between = points
        .slice(1)
        .map(([x, y], i): Point => [mix(points[i][X], x, t), mix(points[i][Y], y, t)])
    return pointOnCurve(between, t)
}

export function mix(from: number, to: number, t: number): number {
    return from + (to - from) * t
}

export interface Interval {
    low: number
    high: number
}

export function extentOf(outline: Outline, axis: Axis): Interval {
    const values = outline.flat().map(point => point[axis])
    return { low: Math.min(...values), high: Math.max(...values) }
}

export function moved(outline: Outline, axis: Axis, move: (value: number) => number): Outline {
    return outline.map(polygon =>
        polygon.map(([x, y]): Point => (axis === X ? [move(x), y] : [x, move(y)])),
    )
}

/** Where a line is inside the shape. A slant of 0 is an edge square to the line, and 1 is at 45°. */
export interface Span extends Interval {
    slants: [low: number, high: number]
}

/** The spans of a line that runs along `axis`, at `position` on the other axis. */
export function spansAlong(outline: Outline, axis: Axis, position: number): Span[] {
    const across = 1 - axis
    const crossings: { at: number; slant: number; winding: number }[] = []
    for (const polygon of outline) {
        let from = polygon[polygon.length - 1]
        for (const to of polygon) {
            if (from[across] <= position !== to[across] <= position) {
                const slant = (to[axis] - from[axis]) / (to[across] - from[across])
                const at = from[axis] + slant * (position - from[across])
                crossings.push({ at, slant, winding: Math.sign(to[across] - from[across]) })
            }
            from = to
        }
    }
    crossings.sort((a, b) => a.at - b.at)
    // Polygons overlap in variable fonts, so all that is wound round at all is inside.
    const spans: Span[] = []
    let winding = 0
    let entry = crossings[0]
    for (const crossing of crossings) {
        if (winding === 0) entry = crossing
        winding += crossing.winding
        if (winding === 0 && crossing.at > entry.at)
            spans.push({ low: entry.at, high: crossing.at, slants: [entry.slant, crossing.slant] })
    }
    return spans
}
