import type { Warning } from "../models/chip.js"

const INK_ENTRIES = 3

/**
 * The warning for an ink that `smoothColor` made at `index`, if it took entries from another.
 * `inks` has a bit for each entry at which an ink begins. Making one anew is fine.
 */
export function findInkOverlap(index: number, inks: number): Warning | undefined {
    const neighbours = [index - 2, index - 1, index + 1, index + 2]
    const other = neighbours.find(start => start >= 0 && (inks >> start) & 1)
    if (other === undefined) return undefined
    const calls = `smoothColor(${index}, ...) overwrites part of the ink of smoothColor(${other}, ...)`
    const message = `${calls}, because each takes ${INK_ENTRIES} palette entries; use 1, 4, 7, 10 and 13, or display.ink()`
    return { code: "palette-misused", message }
}
