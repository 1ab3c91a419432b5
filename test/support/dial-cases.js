// A sample of the dials' calls for other runtimes, each with its pixels from the definitions.

import { fillRect, fillRoundArc, smoothDefinitions } from "./definitions.js"
import { shapeArguments } from "./random.js"

/** Where the sample's ink begins in the palette. */
export const INK_INDEX = 5

/**
 * Each case is { name, values, smooth, expected }. `expected(color, x, y)` is the pixel's colour,
 * false if it is untouched, or undefined if the definition leaves that open.
 */
export function dialCases(each, random, size) {
    const crisp = (name, values, inside) => ({
        name,
        values,
        expected: (color, x, y) => inside(x, y) && color,
    })
    return Array.from({ length: each }, (_, i) => {
        const argumentsOf = name => shapeArguments(name, random, size, [20, 63, 120, 32000][i % 4])
        const arc = argumentsOf("fillRoundArc")
        const box = [random(-5, 9), random(-5, 9), random(-1, 40), random(-1, 40)]
        return [
            crisp("fillRoundArc", arc, fillRoundArc(...arc)),
            crisp("fillRect", box, fillRect(...box)),
            ...Object.entries(smoothDefinitions).map(([name, define]) => {
                const values = argumentsOf(name)
                const strength = define(...values)
                const expected = (_color, x, y) => {
                    const found = strength(x, y)
                    return found === 0 ? false : found && INK_INDEX + 3 - found
                }
                return { name, values, smooth: true, expected }
            }),
        ]
    }).flat()
}
