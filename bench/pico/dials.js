// Dials on the emulated Pico: the examples on DeviceScript, and single shapes on Espruino.

import { basename, dirname } from "node:path"
import { fileURLToPath } from "node:url"
import { Project } from "../../dist/host/toolchain/compile.js"
import { mean } from "../statistics.js"
import { runDeviceScript } from "./devicescript.js"
import { runEspruino } from "./espruino.js"

/** The first frames fill the cache. */
const WARM_FROM = 2

/** The board has no sensor. The stock driver still runs, and waits, on answers that keep rising. */
const SENSOR = `
    let warmth = 0x50
    const native: any = ds
    native._i2cTransaction = (address: number, sent: Buffer, read?: Buffer) => {
        // A status of 0 has this checksum; readings are not checked.
        if (read?.length === 3) read[2] = 0x81
        else if (read) read[0] = warmth++
        return 0
    }`

/** Label, file, frames, and what is put before the program and at the top of each frame. */
export const PROGRAMS = [
    ["Gauge, with sending", "examples/gauge.ts", 26],
    ["Gauge of arcs, cleared and redrawn", "bench/programs/arc-gauge.ts", 26],
    ["Clock of 15 narrow arcs", "bench/programs/arc-clock.ts", 8],
    ["Progress ring", "examples/progress.ts", 12],
    ["Thermostat", "examples/thermostat.ts", 14, SENSOR],
    [
        "Thermostat, with a new target each frame",
        "examples/thermostat.ts",
        14,
        SENSOR,
        "target = target < WARMEST ? target + 1 : COLDEST + 1",
    ],
    [
        "Watch, beside 8 KB of other data",
        "examples/watch.ts",
        12,
        "const data = [1, 2, 3, 4].map(() => Buffer.alloc(2048))",
        "data[0][0]++",
    ],
]

const START = "stopwatch.setMode(ds.GPIOMode.OutputHigh)"
const STOP = "stopwatch.setMode(ds.GPIOMode.OutputLow)"

/** Puts the stopwatch on from the top of the drawing until show(). A `Gauge`'s show() is timed whole. */
function withStopwatch(text, eachFrame) {
    const gaugeShow = /await gauge\.show\((.*)\)/
    if (gaugeShow.test(text))
        return text.replace(
            gaugeShow,
            `let value = $1\n${eachFrame}\n${START}\nawait gauge.show(value)\n${STOP}`,
        )
    return text
        .replace(
            /function draw\(.*\{|reading\.read\(\)|(?=display\.clear\(\))/,
            `$&\n${eachFrame}\n${START}\n`,
        )
        .replaceAll("await display.show()", `${STOP}\n$&`)
}

export function timeDrawing(file, frames, { before = "", eachFrame = "", profile } = {}) {
    const path = fileURLToPath(new URL(`../../${file}`, import.meta.url))
    const { binary } = new Project(dirname(path)).compile(path, (name, text) =>
        name.endsWith(`/${basename(path)}`)
            ? `import * as ds from "@devicescript/core"
            import "@devicescript/gpio"
            const stopwatch = ds.gpio(15)
            ${STOP}
            ${before}
            ${withStopwatch(text, eachFrame)}`
            : text,
    )
    const board = runDeviceScript(binary, {
        seconds: 30,
        profile,
        onSpan: (_span, running) => running.spans.length === frames && running.print("DONE"),
    })
    if (board.spans.length < frames) throw new Error(`${file}:\n${board.log.slice(-20).join("\n")}`)
    return board
}

export const EXAMPLE_HEADS = [
    "Program",
    "First drawing, ms",
    "Later, mean",
    "Later, most",
    "Frames a second",
]

/** The frame rate is the program's own, with show() and its sleeps. */
export function exampleRows(programs = PROGRAMS) {
    return programs.map(([label, file, frames, before, eachFrame]) => {
        const { spans } = timeDrawing(file, frames, { before, eachFrame })
        const warm = spans.slice(WARM_FROM, frames)
        const times = warm.map(span => span.ms)
        const rate = (1000 * (warm.length - 1)) / (warm.at(-1).at - warm[0].at)
        const figures = [spans[0].ms, mean(times), Math.max(...times), rate]
        return [label, ...figures.map(figure => figure.toFixed(1))]
    })
}

const ESPRUINO_CALLS = [
    "fillArc(64, 80, 44, 56, 135, 300)",
    "fillArc(64, 80, 44, 56, 135, 404)",
    "drawArc(64, 80, 30, 135, 405)",
    "fillRing(64, 80, 24, 30)",
    "fillRoundArc(64, 80, 44, 56, 135, 300)",
    "fillRoundArc(64, 80, 44, 56, 135, 300, ink)",
    "drawRadial(64, 80, 36, 43, 200)",
    "fillTriangle(64, 47, 62, 80, 66, 80)",
    'drawLabel("21.5", 64, 134, 1, 3)',
]

export const ESPRUINO_HEADS = ["Call on an ST7735", "ms"]

/** Each call is timed the second time that it is made, when its part of the module has been loaded. */
export function espruinoRows(calls = ESPRUINO_CALLS) {
    const timed = calls.map(call => `d.${call}; D15.set(); d.${call}; D15.reset();`)
    const { spans, log } = runEspruino(
        `var m = require("midpoint-display");
        var d = new m.ST7735(m.spiBus({ spi: SPI1, dc: D20 })), ink = d.smoothColor(1, 0xffffff);
        D15.reset();
        ${timed.join("\n")}
        print("DONE")`,
        { seconds: 30 },
    )
    if (spans.length !== calls.length) throw new Error(log.join("\n"))
    return calls.map((call, i) => [`\`${call}\``, spans[i].ms.toFixed(1)])
}
