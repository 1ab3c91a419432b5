// `npm run bench`: prints the tables of docs/performance.md.

import { cpus } from "node:os"
import { relativeTimes, variablesUsed } from "./espruino.js"
import { frameOpcodes, fullestHeap, heap, SCENES, SCREENS, traffic } from "./frames.js"
import {
    DIAL_HEADS,
    dialRows,
    LARGE_HEADS,
    largeRows,
    seriesSpeed,
    shapeOpcodes,
    shapeSpeed,
    worstCalls,
} from "./shapes.js"
import { sizeWith, stockSize } from "./size.js"

const SHAPES = [
    ["drawCircle", 64, 32, 30],
    ["fillCircle", 64, 32, 30],
    ["fillRing", 64, 32, 24, 30],
    ["drawArc", 64, 32, 30, 135, 405],
    ["fillArc", 64, 32, 24, 30, 135, 405],
    ["drawEllipse", 14, 2, 100, 60],
    ["fillEllipse", 14, 2, 100, 60],
    ["drawRoundRect", 14, 2, 100, 60, 12],
    ["fillRoundRect", 14, 2, 100, 60, 12],
].map(([name, ...values]) => ({ name, values, call: `${name}(${values.join(", ")})` }))

const SERIES = {
    "Radii 16..63 in turn, which the cache cannot hold": {
        cache: true,
        first: 16,
        last: 63,
        perYield: 12,
    },
    "r = 30 again and again, at moving places": { cache: true, first: 30, last: 30, perYield: 24 },
    "r = 1,500 with 128 pixels in sight": { cache: true, first: 1500, last: 1500, perYield: 1 },
    "Radii 2..15 in turn, cache off": { cache: false, first: 2, last: 15, perYield: 28 },
}

/** The stock circle's 2,230 opcodes take 7.1 ms on an emulated RP2040. */
const PICO_MS_PER_OPCODE = 7.1 / 2230

const times = ratio => `${ratio >= 100 ? Math.round(ratio) : ratio.toPrecision(2)}x`

function table(title, heads, rows) {
    const line = cells => `| ${cells.map(cell => cell.toLocaleString("en-US")).join(" | ")} |`
    console.log(
        `\n## ${title}\n\n${[line(heads), `|${"---|".repeat(heads.length)}`, ...rows.map(line)].join("\n")}`,
    )
}

console.log(`Node ${process.version} on ${cpus().length} x ${cpus()[0]?.model}`)

table(
    "Circles: times as fast as Image.drawCircle",
    ["Series", ...SCREENS],
    Object.entries(SERIES).map(([name, series]) => [
        name,
        ...SCREENS.map((_, screen) => times(seriesSpeed(screen, series))),
    ]),
)

const worst = worstCalls()
const baseSize = sizeWith([])
table(
    "Shapes",
    [
        "Call",
        "Opcodes, first",
        "Opcodes, repeated",
        "Speed, first",
        "Speed, repeated",
        "Worst opcodes",
        "Bytecode",
    ],
    [
        ...["stock drawCircle", "stock fillCircle"].map(name => {
            const opcodes = shapeOpcodes(name, [64, 32, 30])
            return [`${name}, r = 30`, opcodes, opcodes, "1x", "1x", "", ""]
        }),
        ...SHAPES.map(({ name, values, call }) => [
            `\`${call}\``,
            ...[0, 2].map(earlier => shapeOpcodes(name, values, { earlier })),
            ...[false, true].map(cache => times(shapeSpeed(name, values, cache))),
            Math.max(...worst.filter(result => result.name === name).map(result => result.opcodes)),
            sizeWith([call]) - baseSize,
        ]),
    ],
)

table("Dials", DIAL_HEADS, dialRows())
table("Large arcs", LARGE_HEADS, largeRows())
if (process.env.PICO_DIR) {
    const dials = await import("./pico/dials.js")
    table("The examples on an emulated Pico", dials.EXAMPLE_HEADS, dials.exampleRows())
    table("Espruino's dials on an emulated Pico", dials.ESPRUINO_HEADS, dials.espruinoRows())
}

table(
    "Bytecode",
    ["Program", "Bytes"],
    [
        ["The README's", sizeWith([SHAPES[0].call])],
        ["With no shape", baseSize],
        ["With all nine", sizeWith(SHAPES.map(shape => shape.call))],
        ["With the stock driver and circle", stockSize()],
    ],
)

const frameRows = []
const estimates = []
for (const [screen, name] of SCREENS.entries()) {
    const [ours, stock] = [await traffic(screen, "ours"), await traffic(screen, "stock")]
    for (const [scene, label] of SCENES.entries()) {
        frameRows.push([
            `${name}, ${label}`,
            ours[scene].bytes,
            stock[scene].bytes,
            ...["ours", "stock"].map(driver => frameOpcodes(screen, driver, scene)),
        ])
    }
    const [oursMs, stockMs] = [
        ["ours", ours],
        ["stock", stock],
    ].map(
        ([driver, [ball]]) =>
            ball.wireMs + PICO_MS_PER_OPCODE * frameOpcodes(screen, driver, 0, true),
    )
    estimates.push([name, oursMs.toFixed(1), stockMs.toFixed(1), times(stockMs / oursMs)])
}
table("Frames", ["Scene", "Bytes", "Stock bytes", "`show()` opcodes", "Stock opcodes"], frameRows)
table(
    "A whole frame of one ball on a Pico, estimated",
    ["Driver", "ms", "Stock ms", "Speed"],
    estimates,
)

table(
    "Heap",
    ["Bytes held", ...SCREENS],
    [
        ["With the cache at its fullest", fullestHeap],
        ["After 10 frames", screen => heap(screen)],
        ["After 1,000 frames", screen => heap(screen, { frames: 1000 })],
        ["Cache off", screen => heap(screen, { cache: false })],
        [
            "Cache and partial updates off",
            screen => heap(screen, { cache: false, partialUpdates: false }),
        ],
    ].map(([label, measure]) => [label, measure(0), measure(1)]),
)

if (process.env.ESPRUINO) {
    const calls = [
        SHAPES[0].call,
        "drawCircle(64, 32, 30, 0)",
        ...SHAPES.slice(1).map(shape => shape.call),
    ]
    const ratios = await relativeTimes(calls)
    table(
        "Espruino: times as long as the native drawCircle",
        ["Call", "Time"],
        calls.map((call, i) => [`\`${call}\``, times(ratios[i])]),
    )
    const used = [await variablesUsed("SSD1306"), await variablesUsed("ST7735")]
    table(`Espruino ${used[0].version}: variables of ${used[0].size} bytes`, SCREENS, [
        used.map(({ variables }) => variables),
    ])
} else {
    console.log("\nSet ESPRUINO to the path of an Espruino interpreter for its figures too.")
}
