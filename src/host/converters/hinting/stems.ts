// Finds a glyph's stems: the strokes that are upright or level, if only for a moment as in an "o".

import { type Axis, extentOf, type Interval, mix, type Outline, spansAlong } from "./outline.js"

/** How many lines are laid across a glyph. */
const PROBES = 96
/** An edge within about 15° of square counts as a stem's. Those of "A" and "V" slant more. */
const MAX_SLANT = 0.26

interface Stem extends Interval {
    /** How many probes met it. */
    length: number
    slant: number
}

/** The stems that lines along `axis` cross, in order. Of two that overlap, the longer is kept. */
export function findStems(outline: Outline, axis: Axis, maxWidth: number): Interval[] {
    const extent = extentOf(outline, (1 - axis) as Axis)
    const stems: Stem[] = []
    for (let i = 0; i < PROBES; i++) {
        const position = mix(extent.low, extent.high, (i + 0.5) / PROBES)
        for (const { low, high, slants } of spansAlong(outline, axis, position)) {
            const slant = Math.max(...slants.map(Math.abs))
            if (slant > MAX_SLANT || high - low > maxWidth) continue
            const same = stems.find(
                stem => Math.abs(stem.low - low) + Math.abs(stem.high - high) < (high - low) / 2,
            )
            if (!same) {
                stems.push({ low, high, slant, length: 1 })
                continue
            }
            same.length++
            // A round stem is measured where it is squarest.
            if (slant < same.slant) Object.assign(same, { low, high, slant })
        }
    }
    const kept: Stem[] = []
    for (const stem of stems.sort((a, b) => b.length - a.length))
        if (kept.every(other => stem.low >= other.high || stem.high <= other.low)) kept.push(stem)
    return kept.sort((a, b) => a.low - b.low)
}
