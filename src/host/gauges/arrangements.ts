// The ways in which a gauge's dial and text can share its box.

import type { Description } from "./description.js"
import { marksOf } from "./dial.js"

export interface Arrangement {
    text: "inside" | "beside" | "below"
    hasHub: boolean
    hasLabels: boolean
    /** Of the largest radius that the box allows. */
    scale: number
    /** Its score, if the reading is as large as it should be. */
    merit: number
}

/** The best first. Each thing that one gives up lowers its merit. */
export function arrangementsOf(description: Description): Arrangement[] {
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
