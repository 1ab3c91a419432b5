// Whether the air-quality example's heap shrinks as it runs with a changing reading:
// PICO_DIR=... node bench/pico/heap-wear.js [MINUTES]

import { fileURLToPath } from "node:url"
import { Project } from "../../dist/host/toolchain/compile.js"
import { median } from "../statistics.js"
import { runDeviceScript } from "./devicescript.js"

const EXAMPLES = fileURLToPath(new URL("../../examples/", import.meta.url))
const MINUTES = Number(process.argv[2] ?? 5)
const MINUTE_MS = 60_000
const POTENTIOMETER = 26
const READING_MS = 50
/** What is in use depends on where in a frame a collection falls, so medians differ by this much. */
const SCATTER_BYTES = 256
const LINK_REGISTER = 14

/** From 0 to 1: a slow wave and a quick one. */
const levelAt = ms => 0.5 + 0.4 * Math.sin(ms / 1700) + 0.1 * Math.sin(ms / 230)

/** For each minute, the heap just after each of its collections. */
const minutes = Array.from({ length: MINUTES }, () => [])

function prepare(board) {
    const turn = () => {
        board.setVolts(POTENTIOMETER, 3.3 * levelAt(board.ms))
        board.at(board.ms + READING_MS, turn)
    }
    turn()
    const record = () => {
        const heap = board.heap()
        if (!heap.sinceCollection) minutes[Math.floor(board.ms / MINUTE_MS)]?.push(heap)
    }
    board.onCall("devs_gc", () =>
        board.pico.onAddress(board.mcu.core.registers[LINK_REGISTER] & ~1, record),
    )
}

const { binary } = new Project(EXAMPLES).compile(`${EXAMPLES}air-quality.ts`)
const board = runDeviceScript(binary, { seconds: 60 * MINUTES, prepare })
if (board.ms < MINUTES * MINUTE_MS || minutes.some(heaps => !heaps.length))
    throw new Error(`it stopped:\n${board.log.slice(-20).join("\n")}`)

const sizesOf = (heaps, name) => heaps.map(heap => heap[name])
console.log("| Minute | Collections | Free bytes, median | Least | Largest block, median | Least |")
console.log("|---|---|---|---|---|---|")
minutes.forEach((heaps, minute) => {
    const figures = ["free", "largest"]
        .map(name => sizesOf(heaps, name))
        .flatMap(sizes => [median(sizes), Math.min(...sizes)])
    console.log(`| ${[minute + 1, heaps.length, ...figures].join(" | ")} |`)
})
for (const name of ["free", "largest"]) {
    const loss = median(sizesOf(minutes[0], name)) - median(sizesOf(minutes.at(-1), name))
    if (loss <= SCATTER_BYTES) continue
    console.log(`"${name}" shrank by ${loss} bytes`)
    process.exitCode = 1
}
