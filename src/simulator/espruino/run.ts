import { type ChildProcessWithoutNullStreams, spawn } from "node:child_process"
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs"
import { tmpdir } from "node:os"
import { basename, dirname, join, relative, resolve } from "node:path"
import { setTimeout as delay } from "node:timers/promises"
import { SimulatorError } from "../../host/errors.js"
import { PACKAGE_ROOT } from "../../host/package-root.js"
import { decodeText } from "../../host/text-file.js"
import type { ProgramEvent, RunRequest } from "../events.js"
import { pinInput } from "../inputs/input.js"
import { EVENT_MARK, inputCommands, tappedScript } from "./script.js"

export const ESPRUINO_MODULE = join(PACKAGE_ROOT, "dist/espruino/midpoint-display.js")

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
            "a .js program needs the Espruino interpreter: set the environment variable ESPRUINO to the path of a Linux build of it",
        )
    }
    const program = decodeText(readFileSync(file))
    const modules = findModules(program, dirname(file))
    yield { type: "sources", files: [file, ...modules.values()], time: 0 }
    const texts = Object.fromEntries(
        [...modules].map(([name, path]) => [name, decodeText(readFileSync(path))]),
    )

    // The interpreter keeps its flash in a file in the working folder.
    const cwd = mkdtempSync(join(tmpdir(), "midpoint-"))
    writeFileSync(join(cwd, "run.js"), tappedScript(program, texts, request))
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
            const mark = line?.indexOf(EVENT_MARK) ?? -1
            const estimate = { time: time + performance.now() - heard, isBusy }
            if (line === undefined) yield { type: "idle", ...estimate }
            else if (mark >= 0) {
                const printed = JSON.parse(line.slice(mark + EVENT_MARK.length))
                time = printed.time
                heard = performance.now()
                isBusy = printed.type !== "yielded" && (printed.isBusy || "base64" in printed)
                yield toEvent(printed, file, program)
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

/** What the taps print: an event, or one of a few shorter forms. */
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

/** This library, and the modules that lie in `modules/` beside the program, as the Web IDE has it. */
export function findModules(
    source: string,
    folder: string,
    found = new Map<string, string>(),
): Map<string, string> {
    for (const [, name] of source.matchAll(/require\(\s*["']([\w.-]+)["']\s*\)/g)) {
        const path =
            name === "midpoint-display" ? ESPRUINO_MODULE : join(folder, "modules", `${name}.js`)
        if (found.has(name) || !existsSync(path)) continue
        found.set(name, path)
        findModules(readFileSync(path, "utf8"), folder, found)
    }
    return found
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

/** "file:line: ". Espruino counts lines from each function's start, but its traces quote them. */
function locate(file: string, program: string, stack = ""): string {
    const lines = program.split("\n")
    for (const [, quoted] of String(stack).matchAll(/^\s+at .*\n(.*)/gm)) {
        const text = quoted.replace(/^\.\.\.|\.\.\.$/g, "").trim()
        const index = text ? lines.findIndex(line => line.includes(text)) : -1
        if (index >= 0) return `${relative(".", file)}:${index + 1}: `
    }
    // Some builds quote nothing. Then only a line outside all functions is known.
    const outermost = /at eval \((:\d+):/.exec(String(stack))?.[1] ?? ""
    return `${relative(".", file)}${outermost}: `
}
