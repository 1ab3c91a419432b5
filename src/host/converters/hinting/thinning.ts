// Chooses the pixels of a 1-bit glyph whose strokes are about one pixel wide. Taking all that are
// half covered would make its curves and diagonals lumpy, and centre lines alone leave gaps at joints.

import { Bitmap } from "../bitmap.js"

/** A pixel with less coverage than this is used only if it is on a centre line. */
const FAINT = 0.4
/** One with this much always stays, as the corner of an "L" must. */
const SOLID = 0.85

/** The eight neighbours, going round. The even ones share a side with the pixel. */
// biome-ignore format: four on a line
const AROUND = [
    [1, 0], [1, 1], [0, 1], [-1, 1],
    [-1, 0], [-1, -1], [0, -1], [1, -1],
]

/**
 * Starts with too many pixels, and takes away those that hold nothing together, faintest first.
 * `holes` is how many the letter should have.
 */
export function thinned(coverage: Bitmap, centreLines: Bitmap, holes: number): Bitmap {
    const lit = new Bitmap(coverage.width, coverage.height)
    const doubtful: { x: number; y: number; value: number }[] = []
    coverage.eachPixel((x, y, value) => {
        if (value < FAINT && !centreLines.at(x, y)) return
        lit.set(x, y, 1)
        if (value < SOLID) doubtful.push({ x, y, value })
    })
    doubtful.sort((a, b) => a.value - b.value)
    const neighbours = (x: number, y: number): boolean[] =>
        AROUND.map(([dx, dy]) => lit.at(x + dx, y + dy) > 0)
    for (const { x, y, value } of doubtful) {
        if (centreLines.at(x, y)) continue
        const around = neighbours(x, y)
        const isTip = value >= 0.5 && around.filter(Boolean).length <= 1
        if (!isTip && countGroups(around) <= 1) lit.set(x, y, 0)
    }
    for (const { x, y } of doubtful) if (isStepCorner(neighbours(x, y))) lit.set(x, y, 0)
    // A tip that has run into another stroke makes an "8" of a "3".
    let found = countHoles(lit)
    for (const { x, y } of doubtful) {
        if (found <= holes) break
        if (!lit.at(x, y)) continue
        lit.set(x, y, 0)
        if (countHoles(lit) === found - 1) found--
        else lit.set(x, y, 1)
    }
    return lit
}

/** The areas that are less than half covered, and cut off from the outside. */
export function countHoles(bitmap: Bitmap): number {
    // With a margin, so that the outside is one area.
    const open = new Bitmap(bitmap.width + 2, bitmap.height + 2, (x, y) =>
        bitmap.at(x - 1, y - 1) < 0.5 ? 1 : 0,
    )
    let areas = 0
    open.eachPixel((startX, startY, isOpen) => {
        if (!isOpen) return
        areas++
        const queue = [[startX, startY]]
        for (const [x, y] of queue) {
            if (!open.at(x, y)) continue
            open.set(x, y, 0)
            queue.push([x + 1, y], [x - 1, y], [x, y + 1], [x, y - 1])
        }
    })
    return areas - 1
}

/** How many separate pieces the neighbours would be without the pixel. Corners that touch join. */
function countGroups(around: boolean[]): number {
    const at = (i: number): boolean => around[i % around.length]
    return [0, 2, 4, 6].filter(side => !at(side) && (at(side + 1) || at(side + 2))).length
}

/** Whether a pixel only fills the corner between two that already touch, as in a flight of stairs. */
function isStepCorner(around: boolean[]): boolean {
    const sides = [0, 2, 4, 6].filter(side => around[side])
    return sides.length === 2 && sides[1] - sides[0] !== 4 && countGroups(around) === 1
}
