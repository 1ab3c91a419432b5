// A face's colours, and which of them are anti-aliased.

import { ENTRIES, SKY, trackColor } from "../../device/gauge/paints.js"
import { CommandError } from "../errors.js"
import type { Description, Zone } from "./description.js"

export interface FaceColors {
    /** With the text's first. */
    colors: number[]
    inks: number
    /** The band from `min` to `max`, in stretches of one colour. */
    band: Zone[]
    /** Likewise, the colour that the needle or bar has at each value. */
    pointer: Zone[]
}

/** The zones, and the stretches that they leave in the colour `rest`, all within the range. */
function wholeRange({ settings: { min, max }, zones }: Description, rest: number): Zone[] {
    const clamp = (value: number): number =>
        Math.max(Math.min(min, max), Math.min(value, Math.max(min, max)))
    const stretches = zones.flatMap((zone, i) => [
        { from: zones[i - 1]?.to ?? min, to: zone.from, color: rest },
        zone,
    ])
    return [...stretches, { from: zones.at(-1)?.to ?? min, to: max, color: rest }]
        .map(({ from, to, color }) => ({ from: clamp(from), to: clamp(to), color }))
        .filter(({ from, to }) => from !== to)
}

export function chooseColors(description: Description): FaceColors {
    const { settings, zones, background, textColor, isMono } = description
    const { min: from, max: to, isNeedle } = settings
    const track = trackColor(background, textColor)
    const own = settings.color ?? (isNeedle && zones.length > 0 ? textColor : SKY)
    const band = isNeedle ? wholeRange(description, track) : [{ from, to, color: track }]
    const pointer = isNeedle ? [{ from, to, color: own }] : wholeRange(description, own)
    if (isMono) return { colors: [0xffffff], inks: 0, band, pointer }

    const used = new Set([textColor, ...[...band, ...pointer].map(({ color }) => color)])
    const others = [...new Set([textColor, track, own])].filter(color => used.has(color))
    const colors = [...new Set([...others, ...used])]
    // Where the zones are too many for an ink each, they take one entry each.
    const inks = 3 * colors.length <= ENTRIES ? colors.length : others.length
    if (colors.length + 2 * inks > ENTRIES)
        throw new CommandError(
            `zones: the palette has room for ${ENTRIES - 3 * inks} of their colours, not ${colors.length - inks}; use fewer`,
        )
    return { colors, inks, band, pointer }
}
