// Arcs: a ring, with each row cut where it crosses the arc's two rays. An angle always gives the
// same ray, whichever end of an arc it is, so adjoining arcs tile.

import { type Ray, scanHalf, type Wedge } from "./ring.js"
import { fillClipped, type Target } from "./target.js"

const OFF_SCREEN = 1 << 30

/** 4096 cot(degrees), rounded, for 1..90. In a function, so that only programs with arcs carry it. */
function cotangent(degrees: number): number {
    return [
        234660, 117294, 78156, 58576, 46817, 38971, 33359, 29145, 25861, 23230, 21072, 19270, 17742,
        16428, 15286, 14284, 13397, 12606, 11896, 11254, 10670, 10138, 9650, 9200, 8784, 8398, 8039,
        7703, 7389, 7094, 6817, 6555, 6307, 6073, 5850, 5638, 5436, 5243, 5058, 4881, 4712, 4549,
        4392, 4242, 4096, 3955, 3820, 3688, 3561, 3437, 3317, 3200, 3087, 2976, 2868, 2763, 2660,
        2559, 2461, 2365, 2270, 2178, 2087, 1998, 1910, 1824, 1739, 1655, 1572, 1491, 1410, 1331,
        1252, 1175, 1098, 1021, 946, 871, 796, 722, 649, 576, 503, 431, 358, 286, 215, 143, 71, 0,
    ][degrees - 1]
}

/** The ray at 0..180 degrees into a half turn. A pixel exactly on it counts as past it. */
function ray(degrees: number, cx: number, direction: number): Ray {
    if (degrees <= 0) return { slope: 0, bias: direction * OFF_SCREEN, bits: 0 }
    if (degrees >= 180) return { slope: 0, bias: -direction * OFF_SCREEN, bits: 0 }
    const run = cotangent(Math.min(degrees, 180 - degrees))
    // Flat rays give up two bits, which they can spare, to keep row * slope within 32 bits.
    const bits = run > 32767 ? 10 : 12
    return {
        slope: (run >> (12 - bits)) * (degrees > 90 ? -direction : direction),
        bias: ((cx + 1) << bits) - (direction > 0 ? 0 : 1),
        bits,
    }
}

/** The part of a half turn that an arc covers, with `start` counted from that half's beginning. */
function wedge(start: number, sweep: number, cx: number, direction: number): Wedge | undefined {
    const wrappedEnd = start + sweep - 360
    if (start >= 180 && wrappedEnd <= 0) return undefined
    const isGap = start < 180 && wrappedEnd > 0
    const first = ray(isGap ? wrappedEnd : start < 180 ? start : 0, cx, direction)
    const second = ray(isGap ? start : start < 180 ? start + sweep : wrappedEnd, cx, direction)
    // Clockwise is leftwards below the centre, and rightwards above it.
    return direction > 0
        ? { left: second, right: first, isGap }
        : { left: first, right: second, isGap }
}

/** Paints the part of a ring within the angles: start (0..359) * 512 + sweep (1..359). */
export function paintArc(
    target: Target,
    cx: number,
    cy: number,
    inner: number,
    outer: number,
    color: number,
    angles: number,
): void {
    const ring = { left: cx, right: cx, inner, outer, color }
    const sweep = angles & 511
    const armStart = Math.max(inner, 1)
    if (inner === 0) fillClipped(target, cx, cy, 1, 1, color)
    for (let direction = 1; direction >= -1; direction -= 2) {
        const start = ((angles >> 9) + (direction > 0 ? 0 : 180)) % 360
        const inSight = direction > 0 ? cy < target.height : cy > 0
        const part = inSight && wedge(start, sweep, cx, direction)
        if (part) scanHalf(target, ring, cy, direction, part)
        // Each half turn begins with one arm of the centre row.
        if (start === 0 || start + sweep > 360) {
            const x = direction > 0 ? cx + armStart : cx - outer
            fillClipped(target, x, cy, outer - armStart + 1, 1, color)
        }
    }
}
