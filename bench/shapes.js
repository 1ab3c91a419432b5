// What shapes cost in the VM: exact opcodes, and host time beside the stock routines.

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
]
const SIZES = ["128x64", "128x160", "160x128"]
const WASTED_A_TURN = 9
const ROUNDS = 15

const shapeProgram = compile("shape")

const median = values => values.toSorted((a, b) => a - b)[values.length >> 1]

/** The input of programs/shape.ts. `cache` is a boolean or a number of bytes. */
function shapeInput(name, values, options = {}, wasted = 0) {
    const { screen = 0, earlier = 0, cache = true, smooth = false } = options
    const padded = Array.from({ length: 6 }, (_, i) => values[i] ?? 0)
    return [
        screen,
        CALLS.indexOf(name),
        Number(cache),
        earlier,
        ...padded,
        Number(smooth) + 2 * wasted,
    ]
}

/** One call's opcodes, input checks included, after it has been made `earlier` times. */
export function shapeOpcodes(name, values, options) {
    return countOpcodes(shapeProgram, shapeInput(name, values, options), shapeInput("nothing", []))
}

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
        [-522, -698, 974],
    ],
    fillCircle: [
        [14495, 12315, 18923],
        [13, 77, 82],
        [620, -620, 875],
    ],
    fillRing: [
        [425, -253, 495, 508],
        [-195, 405, 442, 448],
        [64, 64, 62, 63],
        [-17112, -17239, 24378, 24401],
    ],
    drawArc: [
        [686, -683, 966, 35, 188],
        [92, -80, 120, 92, 91],
        [425, -253, 500, 140, 139],
        [-73, -30, 201, -8, -114],
    ],
    fillArc: [
        [420, -251, 489, 503, 468, 307],
        [420.2, -251.2, 489.2, 503.2, 1.3e308, -1.2e308],
        [-194, 406, 449, 449, 293, 339],
        [64, 80, 63, 200, 100, 80],
        [64, 64, 62, 63, 100, 80],
        [-348, -168, 455, 458, 115, 51],
        [-141, -497, 580, 639, 75, 62],
        [64, 64, 0, 120, 100, 80],
        [-548, -703, 995, 995, 56, 45],
        [121, 151, 10, 173, 230, 229],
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
        [-1363, -1492, 1776, 1747, 870],
    ],
    fillRoundRect: [
        [-275, -227, 404, 398, 210],
        [0, 0, 128, 160, 63],
        [-258, -131, 1801, 1774, 886],
    ],
    fillRect: [[-9.5, -9.5, 999.5, 999.5]],
    drawLine: [[-32767.2, -32000.2, 32767.2, 32100.2]],
    drawRadial: [[-20000, -20000, -32767, 32767, 45.2]],
    fillTriangle: [[-30025, -29956, 29996, 29012, 100, 19983]],
    // The last two are the size and the number of characters.
    drawLabel: [[80, 64, 2, 2000]],
}

/** Each is made on its second draw, which is when a cached shape is dearest. */
export function worstCases() {
    return Object.entries(WORST).flatMap(([name, cases]) =>
        cases.flatMap(values =>
            [1, 2].map(screen => ({
                name,
                values,
                options: { screen, earlier: 1 },
                call: `${name}(${values.join(", ")}) on ${SIZES[screen]}`,
            })),
        ),
    )
}

export function worstCalls() {
    return worstCases().map(({ name, values, options }) => ({
        name,
        opcodes: shapeOpcodes(name, values, options),
    }))
}

const GAUGE = [64, 80, 44, 56]
const UNCACHED = { screen: 1, cache: false }
const WARM = { screen: 1, earlier: 2 }
const angles = (first, end, step) =>
    Array.from({ length: Math.ceil((end - first) / step) }, (_, i) => first + i * step)
const gaugeArcs = step =>
    angles(138, 495, step)
        .concat(494)
        .map(end => [...GAUGE, 135, end])

/** What is promised for dials on 128x160: label, limit, shape, options, and arguments by a step in degrees. */
export const DIAL_BUDGETS = [
    [
        "`fillArc(64, 80, 44, 56, 135, a)`, a new `a` each frame, from the third on",
        3000,
        "fillArc",
        WARM,
        gaugeArcs,
    ],
    ["The same, cache off", 9000, "fillArc", UNCACHED, gaugeArcs],
    [
        "A 3° sliver of that ring, cache off",
        2000,
        "fillArc",
        UNCACHED,
        step => angles(0, 360, step).map(start => [...GAUGE, start, start + 3]),
    ],
    ["`fillRing(64, 32, 24, 30)`, cache off", 4000, "fillRing", UNCACHED, () => [[64, 32, 24, 30]]],
    [
        "`drawRadial(64, 80, 44, 56, a)`",
        300,
        "drawRadial",
        WARM,
        step => angles(-90, 270, 10 * step).map(angle => [...GAUGE, angle]),
    ],
    [
        "A smooth `fillRoundArc` of that ring, a new `a` each frame, with a cache of 8 KB",
        12_000,
        "fillRoundArc",
        { ...WARM, cache: 8192, smooth: true },
        gaugeArcs,
    ],
]

export const DIAL_HEADS = ["Call on 128x160", "Opcodes, at the dearest angle", "Limit"]

export function dialRows() {
    return DIAL_BUDGETS.map(([label, limit, name, options, argumentsBy]) => {
        let most = 0
        for (const values of argumentsBy(1)) {
            if (!isWithin(most, name, values, options)) most = shapeOpcodes(name, values, options)
        }
        return [label, most, limit]
    })
}

/**
 * Round and smooth arcs, uncached on 160x128: label, shape and arguments. All but the first are the
 * dearest that hill-climbing found for one way of painting them, crisp or smooth.
 */
export const LARGE_ARCS = [
    ["A gauge that fills the screen", "fillRoundArc", [80, 64, 60, 79, 135, 405]],
    ["From masks", "fillRoundArc", [46, 164, 42, 120, 276, 273]],
    ["In five pieces", "fillRoundArc", [117, 116, 14, 116, 254, 196]],
    ["Along the diagonal", "fillRoundArc", [1046, 1022, 1352, 1419, 226, 225]],
    ["Where two huge ends meet", "fillRoundArc", [6662, -6616, 13, 9366, 135, 134]],
    ["With straight ends", "fillArc", [94, 121, 92, 121, 225, 224]],
    ["A ring", "fillRing", [-486, -643, 906, 908]],
]

export const LARGE_HEADS = ["On 160x128, cache off", "Call", "Crisp", "Smooth"]

export function largeRows() {
    return LARGE_ARCS.map(([label, name, values]) => [
        label,
        `\`${name}(${values.join(", ")})\``,
        ...[false, true].map(smooth =>
            shapeOpcodes(name, values, { screen: 2, cache: false, smooth }),
        ),
    ])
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
