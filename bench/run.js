// `npm run bench`: prints the tables of docs/performance.md; with `-- NAME...`, only those sections.

import { cpus } from "node:os"
import { codeRows } from "./code.js"
import { relativeTimes, variablesUsed } from "./espruino.js"
import {
    frameOpcodes,
    fullestHeap,
    HEAP_SCREENS,
    heap,
    SCENES,
    SCREENS,
    traffic,
} from "./frames.js"
import { BUDGET_HEADS, budgetRows, seriesSpeed, shapeOpcodes, shapeSpeed } from "./shapes.js"
import { ANTI_ALIASED_CIRCLE, compileWithDriver, sizeWith, stockSize } from "./size.js"
import { turnRows } from "./turns.js"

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

const times = ratio => `${ratio >= 100 ? Math.round(ratio) : ratio.toPrecision(2)}x`

function table(title, heads, rows) {
    const line = cells => `| ${cells.map(cell => cell.toLocaleString("en-US")).join(" | ")} |`
    console.log(
        `\n## ${title}\n\n${[line(heads), `|${"---|".repeat(heads.length)}`, ...rows.map(line)].join("\n")}`,
    )
}

function circles() {
    table(
        "Circles: times as fast as Image.drawCircle",
        ["Series", ...SCREENS],
        Object.entries(SERIES).map(([name, series]) => [
            name,
            ...SCREENS.map((_, screen) => times(seriesSpeed(screen, series))),
        ]),
    )
}

function shapes() {
    const baseSize = sizeWith([])
    table(
        "Shapes",
        [
            "Call",
            "Opcodes, first",
            "Opcodes, repeated",
            "Speed, first",
            "Speed, repeated",
            "Bytecode",
        ],
        [
            ...["stock drawCircle", "stock fillCircle"].map(name => {
                const opcodes = shapeOpcodes(name, [64, 32, 30])
                return [`${name}, r = 30`, opcodes, opcodes, "1x", "1x", ""]
            }),
            ...SHAPES.map(({ name, values, call }) => [
                `\`${call}\``,
                ...[0, 2].map(earlier => shapeOpcodes(name, values, { earlier })),
                ...[false, true].map(cache => times(shapeSpeed(name, values, cache))),
                sizeWith([call]) - baseSize,
            ]),
        ],
    )

    table("Dials", BUDGET_HEADS, budgetRows())
    table(
        "Bytecode",
        ["Program", "Bytes"],
        [
            ["The README's", sizeWith([SHAPES[0].call])],
            ["With no shape", baseSize],
            ["With an anti-aliased circle", sizeWith([ANTI_ALIASED_CIRCLE])],
            ["With these nine shapes", sizeWith(SHAPES.map(shape => shape.call))],
            ...["SH1106", "ST7735", "ST7789", "GC9A01"].map(driver => [
                `The README's with ${driver} on SPI`,
                compileWithDriver(driver).bytes,
            ]),
            ["With the stock driver and circle", stockSize()],
        ],
    )
}

async function frames() {
    const rows = []
    for (const [screen, name] of SCREENS.entries()) {
        const [ours, stock] = [await traffic(screen, "ours"), await traffic(screen, "stock")]
        for (const [scene, label] of SCENES.entries()) {
            const opcodes = ["ours", "stock"].map(driver => frameOpcodes(screen, driver, scene))
            rows.push([`${name}, ${label}`, ours[scene].bytes, stock[scene].bytes, ...opcodes])
        }
    }
    table("Frames", ["Scene", "Bytes", "Stock bytes", "`show()` opcodes", "Stock opcodes"], rows)
    table(
        "Heap",
        ["Bytes held", ...HEAP_SCREENS],
        [
            ["With the cache at its fullest", fullestHeap],
            ["After 10 frames", screen => heap(screen)],
            ["After 1,000 frames", screen => heap(screen, { frames: 1000 })],
            ["Cache off", screen => heap(screen, { cache: false })],
            [
                "Cache and partial updates off",
                screen => heap(screen, { cache: false, partialUpdates: false }),
            ],
        ].map(([label, measure]) => [label, ...HEAP_SCREENS.map((_, screen) => measure(screen))]),
    )
}

async function simulator() {
    table("The simulator", ["What", "Figure"], await turnRows())
}

async function espruino() {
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
}

async function pico() {
    const board = await import("./pico/frames.js")
    table(
        "Frames on the emulated Pico",
        ["Driver", "Median ms", "Mean ms", "Room, KB"],
        board.frameRows(),
    )
    table(
        "Overdue alarms in 150 frames, on the stock firmware",
        ["Loop", "Moving", "Still", "Moving, with a sleep", "Still, with a sleep"],
        board.alarmRows(),
    )
    table("Inputs heard by a loop with no sleep", board.INPUT_HEADS, board.inputRows())
    console.log(
        `\nWith two I2C loops the main loop waits ${board.longestTurnMs().toFixed(0)} ms at most.`,
    )
}

async function picoEspruino() {
    const board = await import("./pico/frames.js")
    table(
        "Espruino's show() on the emulated Pico",
        ["Driver", "One ball, ms", "All changed, ms"],
        board.espruinoRows(),
    )
    console.log(
        `\nespruino-esp32-st7735 runs in ${board.leastVariables(board.esp32Program())} variables.`,
    )
}

async function picoDials() {
    const dials = await import("./pico/dials.js")
    table("The examples on the emulated Pico", dials.EXAMPLE_HEADS, dials.exampleRows())
    table("Espruino's dials on the emulated Pico", dials.ESPRUINO_HEADS, dials.espruinoRows())
}

async function picoGauges() {
    const gauges = await import("./pico/gauges.js")
    table("Gauges on the emulated Pico", gauges.GAUGE_HEADS, gauges.gaugeRows())
    table("Needles, text and icons on the emulated Pico", gauges.PART_HEADS, gauges.partRows())
    table("Large anti-aliased circles on a 320x240", ["Circle", "Mean ms"], gauges.circleRows())
}

async function picoPrebuilt() {
    const { PREBUILT_HEADS, prebuiltRows, variableRows } = await import("./pico/prebuilt.js")
    table("Prebuilt gauges on the emulated Pico", PREBUILT_HEADS, await prebuiltRows())
    table("A prebuilt ring on Espruino", ["Panel", "Least variables"], await variableRows())
}

async function picoPages() {
    const { SWITCH_HEADS, switchRows } = await import("./pico/page-switch.js")
    table("The CO2 monitor's page switch on the emulated Pico", SWITCH_HEADS, await switchRows())
}

async function picoText() {
    const { TEXT_HEADS, textRows } = await import("./pico/gauges.js")
    table("Text on the emulated Pico", TEXT_HEADS, textRows())
}

async function code() {
    table("Code", ["Program", "Bytes of code"], await codeRows())
}

/** Each section, and the environment variable that it needs. */
const SECTIONS = {
    circles: [circles],
    shapes: [shapes],
    code: [code],
    frames: [frames],
    simulator: [simulator],
    espruino: [espruino, "ESPRUINO"],
    pico: [pico, "PICO_DIR"],
    "pico-espruino": [picoEspruino, "PICO_DIR"],
    "pico-prebuilt": [picoPrebuilt, "PICO_DIR"],
    "pico-pages": [picoPages, "PICO_DIR"],
    "pico-text": [picoText, "PICO_DIR"],
    "pico-gauges": [picoGauges, "PICO_DIR"],
    "pico-dials": [picoDials, "PICO_DIR"],
}

const known = Object.keys(SECTIONS)
const names = process.argv.length > 2 ? process.argv.slice(2) : known
const unknown = names.find(name => !known.includes(name))
if (unknown) {
    console.error(`there is no section ${unknown}; use: ${known.join(" ")}`)
    process.exit(1)
}

console.log(`Node ${process.version} on ${cpus().length} x ${cpus()[0]?.model}`)
for (const name of names) {
    const [print, needed] = SECTIONS[name]
    if (needed && !process.env[needed]) console.log(`\nSet ${needed} for the section ${name}.`)
    else await print()
}
