// What shapes cost in the VM: exact opcodes, and host time beside the stock routines.

import { median } from "./statistics.js"
import { compile, countOpcodes, heapInUse, time } from "./vm.js"

/** In the order of programs/shape.ts. */
const CALLS = [
    "nothing",
    "stock drawCircle",
    "stock fillCircle",
    "drawCircle",
    "fillCircle",
    "fillRing",
    "drawArc",
    "fillArc",
    "fillRoundArc",
    "drawEllipse",
    "fillEllipse",
    "drawRoundRect",
    "fillRoundRect",
    "fillRect",
    "drawLine",
    "drawRadial",
    "fillTriangle",
    "drawLabel",
    "fillNeedle",
]
const OLED = [128, 64, 1]
const WASTED_A_TURN = 9
const ROUNDS = 15

const shapeProgram = compile("shape")

/** The input of programs/shape.ts. `screen` is width, height and bits; `cache` a boolean or bytes. */
function shapeInput(name, values, options = {}, wasted = 0) {
    const { screen = OLED, earlier = 0, cache = true, isAntiAliased = false, color = 1 } = options
    const call = [CALLS.indexOf(name), Number(cache), earlier, isAntiAliased ? -1 : color]
    return [...screen, ...call, wasted, ...values]
}

/** One call's opcodes, input checks included, after it has been made `earlier` times. */
export function shapeOpcodes(name, values, options) {
    return countOpcodes(shapeProgram, shapeInput(name, values, options), shapeInput("nothing", []))
}

/** Whether the VM lets a call run to its end, straight after a yield. */
export const isSurvived = (name, values, options) => survives(shapeInput(name, values, options, 1))

function survives(input) {
    try {
        time(shapeProgram, input)
        return true
    } catch (error) {
        if (error.message.includes("InfiniteLoop")) return false
        throw error
    }
}

let mostWasted

/**
 * Whether a call takes at most `limit` opcodes, to within a turn of the wasting loop. It is far
 * quicker than counting: all other opcodes are wasted first, and the VM kills the program or not.
 */
export function isWithin(limit, name, values, options) {
    if (!mostWasted) {
        mostWasted = 0
        for (let bit = 1 << 14; bit; bit >>= 1)
            if (survives(shapeInput("nothing", [], {}, mostWasted + bit))) mostWasted += bit
    }
    return survives(
        shapeInput(name, values, options, mostWasted - Math.floor(limit / WASTED_A_TURN)),
    )
}

/** How many times as fast as the stock circle of r = 30 a call is. Without the cache, each is a first draw. */
export function shapeSpeed(name, values, cache) {
    const ms = (call, args) =>
        time(shapeProgram, shapeInput(call, args, { cache, earlier: 2 })).draw
    const stock = name === "fillCircle" ? "stock fillCircle" : "stock drawCircle"
    return median(Array.from({ length: ROUNDS }, () => ms(stock, [64, 32, 30]) / ms(name, values)))
}

let circlesProgram

/** How many times as fast as the stock routine a series of circles is drawn, in the same run. */
export function seriesSpeed(screen, { cache, first, last, perYield }) {
    circlesProgram ??= compile("circles")
    const ratios = Array.from({ length: ROUNDS }, () => {
        const { stock, ours } = time(circlesProgram, [screen, Number(cache), first, last, perYield])
        return stock / ours
    })
    return median(ratios)
}

/** The panels' kinds, each with the centre and radii of a dial that fills it. */
export const DIALS = {
    "128x64 OLED": { screen: OLED, ring: [64, 32, 24, 30] },
    "128x160": { screen: [128, 160, 4], ring: [64, 80, 44, 56] },
    "240x240": { screen: [240, 240, 4], ring: [120, 120, 102, 118] },
    "320x240": { screen: [320, 240, 4], ring: [160, 120, 139, 159] },
}

const ANGLES = [138, 200, 262, 293, 345, 404]
const REPEATED = { earlier: 2 }
const ANTI_ALIASED = { isAntiAliased: true }
const circle = ([cx, cy, , outer]) => [[cx, cy, outer]]
const gauge = ring => ANGLES.map(end => [...ring, 135, end])
const page =
    size =>
    ([cx, cy], [width, height]) => [
        [cx, cy, size, Math.floor(width / 6 / size), Math.floor(height / 10 / size)],
    ]

/**
 * Calls that makers make: label, shape, options, arguments for a dial's ring, and the opcodes allowed
 * on each of DIALS. Those are about 15% above the counts, so that tidying does not break them.
 */
// biome-ignore format: one call a row
export const BUDGETS = [
    ["A circle", "drawCircle", {}, circle, [1300, 2500, 5300, 20000]],
    ["The same again", "drawCircle", REPEATED, circle, [140, 140, 5400, 20000]],
    ["A ring", "fillRing", {}, ring => [ring], [3800, 6100, 12000, 31000]],
    ["An arc", "fillArc", {}, gauge, [4300, 5800, 9800, 46000]],
    ["The same ring, to a new angle", "fillArc", REPEATED, gauge, [1800, 2000, 9800, 46000]],
    ["That with round ends", "fillRoundArc", REPEATED, gauge, [6000, 7300, 15000, 52000]],
    ["A sliver of 3°", "fillArc", {}, ring => ANGLES.map(at => [...ring, at, at + 3]), [1800, 2300, 3000, 3400]],
    ["An anti-aliased circle", "drawCircle", ANTI_ALIASED, circle, [0, 13000, 24000, 38000]],
    ["An anti-aliased arc with round ends", "fillRoundArc", ANTI_ALIASED, gauge, [0, 28000, 40000, 59000]],
    ["An anti-aliased needle", "fillNeedle", ANTI_ALIASED, ([cx, cy, r]) => ANGLES.map(at => [cx, cy, 0, r, at, 6]), [0, 6700, 11000, 14000]],
    ["A tick", "drawRadial", {}, ring => [[...ring, 200]], [340, 340, 340, 340]],
    ["A screen of text", "drawLabel", {}, page(1), [9200, 24000, 61000, 78000]],
    ["A screen of text at size 2", "drawLabel", {}, page(2), [3200, 7800, 18000, 22000]],
]

/** For each of DIALS that can draw it, a budget's calls and its limit. */
export function budgetCases([, name, options, argumentsFor, limits]) {
    return Object.entries(DIALS).map(([panel, { screen, ring }], i) => ({
        panel,
        limit: limits[i],
        calls:
            options.isAntiAliased && screen === OLED
                ? []
                : argumentsFor(ring, screen).map(values => [name, values, { ...options, screen }]),
    }))
}

export const BUDGET_HEADS = ["Opcodes", ...Object.keys(DIALS)]

export function budgetRows() {
    const most = ({ calls }) =>
        calls.length ? Math.max(...calls.map(c => shapeOpcodes(...c))) : ""
    return BUDGETS.map(budget => [budget[0], ...budgetCases(budget).map(most)])
}

/** The most heap that the default cache holds as arcs of one radius after another fill it. */
export function fullestArcCache() {
    const program = compile("arc-heap")
    const empty = heapInUse(program, [0, 1, 0, 1])
    const inputs = [1, 12, 30, 55].flatMap(first =>
        [0, 1].flatMap(round => [2, 5, 9, 14, 19].map(count => [4096, first, round, count])),
    )
    return Math.max(...inputs.map(input => heapInUse(program, input))) - empty
}
