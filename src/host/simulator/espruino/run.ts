import { type ChildProcessWithoutNullStreams, spawn } from "node:child_process"
import { mkdtempSync, rmSync, writeFileSync } from "node:fs"
import { tmpdir } from "node:os"
import { basename, join, resolve } from "node:path"
import { setTimeout as delay } from "node:timers/promises"
import { SimulatorError } from "../../errors.js"
import { pinInput } from "../inputs/input.js"
import type { ProgramEvent, RunRequest } from "../run/events.js"
import { EVENT_MARK, inputCommands, shimmedScript } from "./script.js"
import { readSources } from "./sources.js"
import { locate } from "./trace.js"
import { VariableCount } from "./variables.js"

const POLL_MS = 10
const BANNER_END = "espruino.com/Donate"

/** Runs a program in real time on the interpreter that the environment variable ESPRUINO names. */
export async function* runOnEspruino(
    request: RunRequest,
    signal?: AbortSignal,
): AsyncGenerator<ProgramEvent> {
    const { file, liveInputs } = request
    const binary = process.env.ESPRUINO
    if (!binary) {
        throw new SimulatorError(
            "a .js program needs the Espruino interpreter: set the environment variable ESPRUINO to the path of a Linux build of it, or for a Pico use --emulate with --firmware",
        )
    }
    const sources = readSources(file)
    yield { type: "sources", files: sources.files, time: 0 }
    const variables = new VariableCount(request.board)

    // The interpreter keeps its flash in a file in the working folder.
    const cwd = mkdtempSync(join(tmpdir(), "midpoint-"))
    writeFileSync(join(cwd, "run.js"), shimmedScript(sources, request))
    const child = spawn(basename(binary) === binary ? binary : resolve(binary), ["run.js"], { cwd })
    const cleanUp = (): void => {
        child.kill("SIGKILL")
        rmSync(cwd, { recursive: true, force: true })
    }
    process.once("exit", cleanUp)
    try {
        let time = 0
        let heard = performance.now()
        let isBusy = false
        let pastBanner = false
        for await (const line of readLines(child, binary, signal)) {
            // First, because a listing holds the text that marks events.
            if (line && variables.take(line)) continue
            const mark = line?.indexOf(EVENT_MARK) ?? -1
            const estimate = { time: time + performance.now() - heard, isBusy }
            if (line === undefined) yield { type: "idle", ...estimate }
            else if (mark >= 0) {
                const printed = JSON.parse(line.slice(mark + EVENT_MARK.length))
                time = printed.time
                heard = performance.now()
                isBusy = printed.type !== "yielded" && (printed.isBusy || "base64" in printed)
                if (printed.type !== "listed") yield toEvent(printed, file, sources.program)
                else {
                    const warning = variables.finish(printed.blocksize)
                    if (warning) yield { type: "warning", ...warning, ...estimate }
                }
            } else if (!pastBanner) pastBanner = line.includes(BANNER_END)
            else if (line) yield { type: "output", text: line, ...estimate }
            const commands = liveInputs && pastBanner && inputCommands(liveInputs(estimate.time))
            if (commands) child.stdin.write(commands)
        }
    } finally {
        process.off("exit", cleanUp)
        cleanUp()
    }
}

/** What the shims print: an event, or one of a few shorter forms. */
type Printed = { time: number; isBusy: boolean } & (
    | (ProgramEvent & { base64?: string; stack?: string })
    | { type: "inputPin"; gpio: number; isAnalog: boolean; isPulledUp: boolean; value: number }
    | { type: "yielded" }
)

function toEvent(printed: Printed, file: string, program: string): ProgramEvent {
    const { time, isBusy } = printed
    switch (printed.type) {
        case "yielded":
            return { type: "idle", time, isBusy }
        case "inputPin": {
            const { gpio, isAnalog, isPulledUp, value } = printed
            const input = { ...pinInput(gpio, isAnalog, isPulledUp), value }
            return { type: "input", input, time, isBusy }
        }
        case "failure":
            return { ...printed, message: locate(file, program, printed.stack) + printed.message }
        case "i2c":
        case "spi":
            return { ...printed, bytes: Buffer.from(printed.base64 ?? "", "base64") }
        default:
            return printed
    }
}

/** Gives undefined when there is nothing to read. Unread output holds the interpreter up. */
async function* readLines(
    child: ChildProcessWithoutNullStreams,
    binary: string,
    signal?: AbortSignal,
): AsyncGenerator<string | undefined> {
    let failure: string | undefined
    let closed = false
    child.on("error", error => {
        failure = `cannot run ESPRUINO=${binary}: ${error.message}`
    })
    child.on("close", (code, killer) => {
        closed = true
        if (code !== 0)
            failure ??= `the interpreter ESPRUINO=${binary} ended with ${killer ?? `status ${code}`}`
    })
    child.stderr.resume()
    // The interpreter may end before it has read a change of its inputs.
    child.stdin.on("error", () => {})
    // With a listener, Node keeps unread output when the child exits.
    child.stdout.setEncoding("utf8").on("readable", () => {})
    let partial = ""
    while (true) {
        const chunk: string | null = child.stdout.read()
        if (chunk !== null) {
            const lines = (partial + chunk).split(/\r?\n/)
            partial = lines.pop() ?? ""
            yield* lines
        } else if (failure) throw new SimulatorError(failure)
        else if (closed) return
        else {
            await delay(POLL_MS, undefined, { signal })
            yield undefined
        }
    }
}
