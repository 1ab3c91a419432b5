// What shapes cost in the VM: exact opcodes, and host time beside the stock routines.

import { compile, countOpcodes, time } from "./vm.js"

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
]
const SIZES = ["128x64", "128x160", "160x128"]
const ROUNDS = 15

const shapeProgram = compile("shape")

const median = values => values.toSorted((a, b) => a - b)[values.length >> 1]

/** The input of programs/shape.ts. `cache` is a boolean or a number of bytes. */
export function shapeInput(
    name,
    values,
    { screen = 0, earlier = 0, cache = true, smooth = false },
) {
    const padded = Array.from({ length: 6 }, (_, i) => values[i] ?? 0)
    return [screen, CALLS.indexOf(name), Number(cache), earlier, ...padded, Number(smooth)]
}

/** One call's opcodes, input checks included, after it has been made `earlier` times. */
export function shapeOpcodes(name, values, options = {}) {
    return countOpcodes(
        shapeProgram,
        shapeInput(name, values, options),
        shapeInput("nothing", [], {}),
    )
}

/** How many times as fast as the stock circle of r = 30 a call is. Without the cache, each is a first draw. */
export function shapeSpeed(name, values, cache) {
    const ms = (call, args) =>
        time(shapeProgram, [0, CALLS.indexOf(call), Number(cache), 2, ...args]).draw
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

/** The dearest arguments that a hill-climbing search found: mostly thin diagonals with a gap. */
const WORST = {
    drawCircle: [
        [425, -253, 500],
        [312, -183, 349],
        [64, 64, 63],
    ],
    fillCircle: [
        [14495, 12315, 18923],
        [13, 77, 82],
    ],
    fillRing: [
        [425, -253, 495, 508],
        [-195, 405, 442, 448],
        [64, 64, 62, 63],
    ],
    drawArc: [
        [425, -253, 500, 140, 139],
        [-73, -30, 201, -8, -114],
    ],
    fillArc: [
        [420, -251, 489, 503, 468, 307],
        [420.2, -251.2, 489.2, 503.2, 1.3e308, -1.2e308],
        [-194, 406, 449, 449, 293, 339],
        [64, 80, 63, 200, 100, 80],
        [64, 64, 62, 63, 100, 80],
    ],
    drawEllipse: [
        [0, 0, 304, 160],
        [0, 0, 398, 128],
        [-508, -3379, 4091, 4050],
    ],
    fillEllipse: [
        [0, 0, 304, 160],
        [0, 0, 398, 128],
    ],
    drawRoundRect: [
        [-275, -227, 404, 398, 210],
        [-422, -496, 623, 643, 615],
    ],
    fillRoundRect: [
        [-275, -227, 404, 398, 210],
        [0, 0, 128, 160, 63],
    ],
}

/** Each is counted on its second draw, which is when a cached shape is dearest. */
export function worstCalls() {
    return Object.entries(WORST).flatMap(([name, cases]) =>
        cases.flatMap(values =>
            [1, 2].map(screen => ({
                name,
                call: `${name}(${values.join(", ")}) on ${SIZES[screen]}`,
                opcodes: shapeOpcodes(name, values, { screen, earlier: 1 }),
            })),
        ),
    )
}
