// Chooses where a gauge's dial and text go. It tries a few arrangements, finds the largest reading that
// each has room for, and takes the one that scores best.

import { CommandError } from "../errors.js"
import { type Arrangement, arrangementsOf } from "./arrangements.js"
import type { Description } from "./description.js"
import type { Dial } from "./dial.js"
import { fitDial } from "./fit-dial.js"
import type { Lettering } from "./lettering.js"
import { type PlacedText, placeText } from "./place-text.js"

export interface GaugeLayout extends PlacedText {
    dial: Dial
    /** All of it is drawn so many rows lower, which centres a dial and the text below it. */
    drop: number
}

/** `iconShape` is the icon's width over its height. */
export function layOutGauge(
    description: Description,
    lettering: Lettering,
    iconShape?: number,
): GaugeLayout {
    const best = bestLayout(description, lettering, iconShape)
    if (best) return best

    // The error names the first thing without which there would be room.
    const { width, height, settings, readings } = description
    const fitsWith = (change: Partial<Description>): boolean =>
        !!bestLayout({ ...description, ...change }, lettering)
    const noRoom = (key: string, cure: string): CommandError =>
        new CommandError(`${key}: no room in ${width}x${height} pixels; ${cure}`)
    if (fitsWith({})) throw noRoom("icon", "leave it out")
    if (fitsWith({ labels: undefined })) throw noRoom("labels", "use fewer or shorter ones")
    if (fitsWith({ settings: { ...settings, unit: undefined } })) throw noRoom("unit", "shorten it")
    throw noRoom("readings", `use fewer or shorter ones than ${JSON.stringify(readings.flat())}`)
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

function arrange(
    description: Description,
    lettering: Lettering,
    arrangement: Arrangement,
    iconShape?: number,
): GaugeLayout | undefined {
    const fitted = fitDial(description, arrangement)
    const text = fitted && placeText(description, lettering, arrangement, fitted, iconShape)
    if (!fitted || !text) return undefined

    const { dial, bounds } = fitted
    const bottom = Math.max(
        bounds.bottom,
        ...[text.unit, ...text.readings].map(box => box?.bottom ?? 0),
    )
    const isCentred = arrangement.text === "beside" || description.rim
    return { ...text, dial, drop: isCentred ? 0 : (description.height - bottom - bounds.top) >> 1 }
}
