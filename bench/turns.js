// How long a maker waits for the simulator, and whether a day of saving costs memory.

import { execFileSync, spawn } from "node:child_process"
import { on, once } from "node:events"
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs"
import { get } from "node:http"
import { tmpdir } from "node:os"
import { join } from "node:path"
import { createInterface } from "node:readline"
import { fileURLToPath } from "node:url"
import { median } from "./statistics.js"

const MIDPOINT = fileURLToPath(new URL("../dist/host/cli/midpoint.js", import.meta.url))
const SIMULATOR = new URL("../dist/host/simulator/index.js", import.meta.url)
const PROGRAM = readFileSync(new URL("./programs/arc-gauge.ts", import.meta.url), "utf8")
const SAVES = 100
const RUNS = 6

/** The example, changed so that it must be compiled again and so that its output tells which it is. */
const version = number => `console.log("version ${number}")\n${PROGRAM}`

const seconds = ms => `${(ms / 1000).toFixed(2)} s`
const spread = list => `${seconds(median(list))}, at most ${seconds(Math.max(...list))}`

/** In a new process: the milliseconds from its start to the end of the first run, and of each later run. */
function timeRuns(file) {
    const script = `
        import { writeFileSync } from "node:fs"
        import { runProgram } from ${JSON.stringify(SIMULATOR)}
        const [file, ...texts] = process.argv.slice(1)
        let start = 0
        for (const text of texts) {
            writeFileSync(file, text)
            await runProgram(file, { frames: 1 })
            console.log(performance.now() - start)
            start = performance.now()
        }`
    const texts = [...Array.from({ length: RUNS }, (_, i) => version(i)), version(RUNS - 1)]
    const args = ["--input-type=module", "-e", script, file, ...texts]
    return String(execFileSync(process.execPath, args)).trim().split("\n").map(Number)
}

/** Saves again and again under `midpoint sim --serve`. Each save ends when the page is sent its picture. */
async function timeSaves(file) {
    writeFileSync(file, version(0))
    const reporter =
        "process.on('message', () => process.send(process.memoryUsage.rss())); process.channel.unref()"
    const server = spawn(
        process.execPath,
        [
            `--import=data:text/javascript,${encodeURIComponent(reporter)}`,
            MIDPOINT,
            "sim",
            file,
            "--serve",
            "--port",
            "0",
        ],
        { stdio: ["ignore", "pipe", "inherit", "ipc"] },
    )
    try {
        const [url] = /http:\S+/.exec(await once(server.stdout, "data"))
        const [events] = await once(get(`${url}events`), "response")
        const saves = []
        let savedAt
        for await (const [line] of on(createInterface(events.on("error", () => {})), "line")) {
            const view = line && JSON.parse(line.slice("data: ".length))
            if (view.error) throw new Error(view.error)
            if (
                !view.frame ||
                view.status === "starting" ||
                view.output[0] !== `version ${saves.length}`
            )
                continue
            const ms = performance.now() - savedAt
            server.send("")
            const [rss] = await once(server, "message")
            if (saves.push({ ms, rss }) > SAVES) break
            savedAt = performance.now()
            writeFileSync(file, version(saves.length))
        }
        events.destroy()
        return saves.slice(1)
    } finally {
        server.kill()
    }
}

/** Rows of [what, figure]. */
export async function turnRows() {
    const folder = mkdtempSync(join(tmpdir(), "midpoint-bench-"))
    const file = join(folder, "main.ts")
    try {
        const [first, second, ...later] = timeRuns(file)
        const unchanged = later.pop()
        const saves = await timeSaves(file)
        const memory = (from, to) => [
            `The live view's memory, median of saves ${from + 1} to ${to}`,
            `${Math.round(median(saves.slice(from, to).map(save => save.rss)) / 2 ** 20)} MB`,
        ]
        return [
            ["The first `runProgram` of a process, to one frame", seconds(first)],
            ["The second, of a changed program", seconds(second)],
            ["Later ones", spread(later)],
            ["An unchanged program again", seconds(unchanged)],
            [`From a save to the new picture, ${SAVES} times`, spread(saves.map(save => save.ms))],
            memory(10, 30),
            memory(45, 65),
            memory(80, 100),
        ]
    } finally {
        rmSync(folder, { recursive: true, force: true })
    }
}
