// How long the CO2 monitor takes to switch pages on the emulated Pico, with a full history and a
// reading that keeps changing. The time runs from the button's closing to the end of the new page's frame.

import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs"
import { tmpdir } from "node:os"
import { join } from "node:path"
import { runProgram } from "midpoint-display/simulator"
import { median } from "../statistics.js"
import { inPicoDir } from "./board.js"

const PAGES = ["the history", "the dial"]
const PRESSES = 60
/** Each pause is a little longer than the last, so that the presses meet every part of the loop. */
const pressAt = index => 2000 + 1100 * index + 5 * index ** 2
const PRESS_MS = 150
const READING_MS = 200

/** The dial's scale passes this pixel, and the history leaves it black. */
const pageOf = picture => PAGES[picture.pixel(120, 8) ? 1 : 0]

/** An hour is too long to emulate, so the history starts out full of tall bars, at 0x0707 ppm. */
function withFullHistory(source) {
    const empty = "let count = 0"
    if (!source.includes(empty)) throw new Error(`the example no longer has "${empty}"`)
    return source.replace(empty, "let count = SAMPLES; history.fillAt(0, history.length, 7)")
}

async function runMonitor(options) {
    const folder = mkdtempSync(join(tmpdir(), "midpoint-pages-"))
    const main = join(folder, "main.ts")
    try {
        cpSync(new URL("../../examples/co2-monitor", import.meta.url), folder, { recursive: true })
        writeFileSync(main, withFullHistory(readFileSync(main, "utf8")))
        const firmware = inPicoDir("dist/devicescript-rp2040-pico.uf2")
        return await runProgram(main, { emulate: true, firmware, ...options })
    } finally {
        rmSync(folder, { recursive: true })
    }
}

export const SWITCH_HEADS = ["From the press to the last byte of", "Least ms", "Median", "Most"]

export async function switchRows() {
    const endMs = pressAt(PRESSES)
    const presses = Array.from({ length: PRESSES }, (_, index) => pressAt(index))
    const inputs = presses.flatMap(time => [
        { name: "button", value: 1, time },
        { name: "button", value: 0, time: time + PRESS_MS },
    ])
    for (let time = 0; time < endMs; time += READING_MS)
        inputs.push({ name: "potentiometer", value: 0.5 + 0.4 * Math.sin(time / 9000), time })

    const { frames, warnings } = await runMonitor({ seconds: endMs / 1000, inputs })
    if (warnings.length > 0) throw new Error(warnings[0].message)
    return PAGES.map((page, parity) => {
        const shownAfter = time =>
            frames.find(frame => frame.time > time && pageOf(frame.picture) === page).time - time
        const times = presses.filter((_, index) => index % 2 === parity).map(shownAfter)
        return [page, ...[Math.min(...times), median(times), Math.max(...times)].map(Math.round)]
    })
}
