import type { Warning } from "../models/chip.js"

const INK_ENTRIES = 3

/** The inks that `smoothColor` has made in one palette. */
export class Inks {
    private readonly starts = new Set<number>()

    /** Gives a warning if the new ink takes entries from another. Making one anew is fine. */
    add(index: number): Warning | undefined {
        const other = [...this.starts].find(
            start => start !== index && Math.abs(start - index) < INK_ENTRIES,
        )
        this.starts.add(index)
        if (other === undefined) return undefined
        const calls = `smoothColor(${index}, ...) overwrites part of the ink of smoothColor(${other}, ...)`
        const message = `${calls}, because each takes ${INK_ENTRIES} palette entries; use 1, 4, 7, 10 and 13, or display.ink()`
        return { code: "palette-misused", message }
    }
}
