// A sample of the dials' calls for other runtimes, each with its pixels from the definitions.

import { antiAliasedDefinitions, fillRect, fillRoundArc, needleDefinitions } from "./definitions.js"
import { needleArguments, shapeArguments } from "./random.js"

/** Where the sample's ink begins in the palette. */
export const INK_INDEX = 5

const crisp = (name, values, inside) => ({
    name,
    values,
    expected: (color, x, y) => inside(x, y) && color,
})

/** With an ink and with ERASE, each of which `smooth` names as the program does. */
function antiAliasedCases(name, values, level, isTouched) {
    const inked = (_color, x, y) => {
        const found = level(x, y)
        return found === 0 ? false : found && INK_INDEX + 3 - found
    }
    return [
        { name, values, smooth: "ink", expected: inked },
        { name, values, smooth: "ERASE", expected: (_color, x, y) => isTouched(x, y) && 0 },
    ]
}

/**
 * Each case is { name, values, anti-aliased, expected }. `expected(color, x, y)` is the pixel's colour,
 * false if it is untouched, or undefined if the definition leaves that open.
 */
export function dialCases(each, random, size) {
    return Array.from({ length: each }, (_, i) => {
        const argumentsOf = name => shapeArguments(name, random, size, [20, 63, 120, 32000][i % 4])
        const arc = argumentsOf("fillRoundArc")
        const box = [random(-5, 9), random(-5, 9), random(-1, 40), random(-1, 40)]
        return [
            crisp("fillRoundArc", arc, fillRoundArc(...arc)),
            crisp("fillRect", box, fillRect(...box)),
            ...Object.entries(antiAliasedDefinitions).flatMap(([name, define]) => {
                const values = argumentsOf(name)
                const level = define(...values)
                const isTouched = (x, y) =>
                    level(x, y) === undefined ? undefined : level(x, y) > 0
                return antiAliasedCases(name, values, level, isTouched).slice(0, i % 3 ? 1 : 2)
            }),
            ...Object.entries(needleDefinitions).flatMap(([name, define]) => {
                const values = needleArguments(random, size)
                const { level, isPainted, isTouched } = define(...values)
                return [
                    crisp(name, values, isPainted),
                    ...antiAliasedCases(name, values, level, isTouched),
                ]
            }),
        ]
    }).flat()
}
