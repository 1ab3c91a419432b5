// Whether programs keep running from the very .uf2 that `midpoint flash` writes, with no help from
// the emulator: PICO_DIR=... node bench/pico/endurance.js [SECONDS [PROGRAM...]]
//
// The first row of each program is the stock firmware, which meets the fault by chance.

import { execFileSync } from "node:child_process"
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs"
import { tmpdir } from "node:os"
import { join } from "node:path"
import { fileURLToPath } from "node:url"
import { inPicoDir, sht30 } from "./board.js"
import { runDeviceScript } from "./devicescript.js"

const inRoot = path => fileURLToPath(new URL(`../../${path}`, import.meta.url))

const SECONDS = Number(process.argv[2] ?? 60)
const CHOSEN = process.argv.slice(3)
const PROGRAMS = ["examples/thermostat.ts", "examples/balls.ts", "bench/programs/sleep-loop.ts"]
const TIMINGS = [{ jitter: 1 }, { jitter: 2 }, { jitter: 3 }, { whenEqual: "never" }]
/** Each of the programs changes its picture far more often. */
const STOPPED_AFTER_MS = 3000

const SHT30_ADDRESS = 0x44
const BUTTON = 14
/** In each such period the temperature rises, and then stands still around a press of the button. */
const PERIOD_MS = 10_000
const [STILL_FROM, PRESS_AT, STILL_UNTIL] = [3000, 6000, 7000]
const [PRESS_MS, ANSWER_MS] = [100, STILL_UNTIL - PRESS_AT]

function celsius(ms) {
    const within = ms % PERIOD_MS
    const isStill = within >= STILL_FROM && within < STILL_UNTIL
    return 15 + (isStill ? STILL_FROM : within) / 1000
}

/** Gives the file that the command leaves on the Pico's drive. */
function flash(program, ...flags) {
    const folder = mkdtempSync(join(tmpdir(), "midpoint-endurance-"))
    const firmware = "devicescript-rp2040-pico.uf2"
    try {
        cpSync(inPicoDir(`dist/${firmware}`), join(folder, ".devicescript/cache", firmware))
        cpSync(inRoot("examples/generated"), join(folder, "generated"), { recursive: true })
        cpSync(inRoot(program), join(folder, "main.ts"))
        const targets = [{ name: "main", board: "pico", program: "main.ts" }]
        writeFileSync(join(folder, "devs.config.json"), JSON.stringify({ targets }))
        writeFileSync(join(folder, "INFO_UF2.TXT"), "Board-ID: RPI-RP2")
        const command = [inRoot("dist/host/cli/midpoint.js"), "flash", "--drive", folder, ...flags]
        execFileSync(process.execPath, command, { cwd: folder, stdio: "pipe" })
        return readFileSync(join(folder, "main.uf2"))
    } finally {
        rmSync(folder, { recursive: true })
    }
}

function run(uf2, timing, hasButton) {
    /** The milliseconds in which the display was sent something. */
    const sentAt = new Set([0])
    const presses = []
    for (let at = PRESS_AT; hasButton && at + ANSWER_MS <= 1000 * SECONDS; at += PERIOD_MS)
        presses.push(at)
    const board = runDeviceScript(uf2, {
        ...timing,
        seconds: SECONDS,
        devices: { [SHT30_ADDRESS]: sht30(celsius) },
        onEvent: event => event.bytes && sentAt.add(Math.floor(event.time)),
        prepare(board) {
            for (const at of presses) {
                board.at(at, () => board.drive(BUTTON, false))
                board.at(at + PRESS_MS, () => board.drive(BUTTON, undefined))
            }
        },
    })
    const times = [...sentAt]
    const sentIn = (from, to) => times.some(ms => ms >= from && ms < to)
    const answered = presses.filter(at => !sentIn(at - ANSWER_MS, at) && sentIn(at, at + ANSWER_MS))
    const isRunning = times.at(-1) > 1000 * SECONDS - STOPPED_AFTER_MS
    return {
        passed: isRunning && answered.length === presses.length,
        cells: [
            isRunning ? `runs for ${SECONDS} s` : `stops at ${(times.at(-1) / 1000).toFixed(1)} s`,
            board.overdueAlarms,
            hasButton ? `${answered.length} of ${presses.length}` : "",
        ],
    }
}

const printRow = cells => console.log(`| ${cells.join(" | ")} |`)

printRow(["Program", "Firmware", "Timing", "Result", "Overdue alarms", "Presses answered"])
printRow(Array(6).fill("---"))
for (const program of CHOSEN.length ? CHOSEN : PROGRAMS) {
    const hasButton = program.includes("thermostat")
    const report = (firmware, uf2, timing) => {
        const { passed, cells } = run(uf2, timing, hasButton)
        printRow([program, firmware, Object.entries(timing)[0].join(" "), ...cells])
        return passed
    }
    report("stock", flash(program, "--stock-firmware"), TIMINGS.at(-1))
    const patched = flash(program)
    for (const timing of TIMINGS) if (!report("patched", patched, timing)) process.exitCode = 1
}
