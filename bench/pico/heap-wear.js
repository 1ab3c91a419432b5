// Whether the CO2 monitor's heap shrinks as it runs, with changing readings, page switches and a
// night in every minute: PICO_DIR=... node bench/pico/heap-wear.js [MINUTES]

import { fileURLToPath } from "node:url"
import { Project } from "../../dist/host/toolchain/compile.js"
import { median } from "../statistics.js"
import { sht30 } from "./board.js"
import { runDeviceScript } from "./devicescript.js"

const EXAMPLE = fileURLToPath(new URL("../../examples/co2-monitor/", import.meta.url))
const MINUTES = Number(process.argv[2] ?? 5)
const MINUTE_MS = 60_000
const [BUTTON, POTENTIOMETER, LIGHT] = [14, 26, 27]
const SHT30_ADDRESS = 0x44
const READING_MS = 50
const [PRESS_EVERY_MS, PRESS_MS] = [7500, 300]
/**
 * What is in use depends on where in a frame a collection falls, and the largest block also on where
 * each object happens to lie. So the medians of any two minutes differ by up to this much.
 */
const SCATTER_BYTES = { free: 256, largest: 768 }
const LINK_REGISTER = 14

/** From 0 to 1: a slow wave and a quick one. */
const levelAt = ms => 0.5 + 0.4 * Math.sin(ms / 1700) + 0.1 * Math.sin(ms / 230)

const daylightAt = ms => 0.3 + 0.3 * Math.cos((2 * Math.PI * ms) / MINUTE_MS)
const celsiusAt = ms => 21 + 3 * Math.sin(ms / 5000)

/** For each minute, the heap just after each of its collections. */
const minutes = Array.from({ length: MINUTES }, () => [])

function prepare(board) {
    const turn = () => {
        board.setVolts(POTENTIOMETER, 3.3 * levelAt(board.ms))
        board.setVolts(LIGHT, 3.3 * daylightAt(board.ms))
        const isPressed = board.ms % PRESS_EVERY_MS > PRESS_EVERY_MS - PRESS_MS
        board.drive(BUTTON, isPressed ? false : undefined)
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

const { binary } = new Project(EXAMPLE).compile(`${EXAMPLE}main.ts`)
const devices = { [SHT30_ADDRESS]: sht30(celsiusAt) }
const board = runDeviceScript(binary, { seconds: 60 * MINUTES, devices, prepare })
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
for (const [name, scatter] of Object.entries(SCATTER_BYTES)) {
    const loss = median(sizesOf(minutes[0], name)) - median(sizesOf(minutes.at(-1), name))
    if (loss <= scatter) continue
    console.log(`"${name}" shrank by ${loss} bytes`)
    process.exitCode = 1
}
