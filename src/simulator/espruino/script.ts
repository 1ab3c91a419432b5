// The script that the interpreter gets: modules, ./taps as one file, and the program.

import { readFileSync } from "node:fs"
import type { RunRequest } from "../events.js"
import type { InputChange } from "../inputs/input.js"

/** Begins each line that carries an event. */
export const EVENT_MARK = "@midpoint "

const TAPS = new URL("./taps.js", import.meta.url)

/** Text as a literal of its UTF-8 bytes, which is what a board gets from the upload tools. */
function literal(text: string): string {
    return `atob("${Buffer.from(text).toString("base64")}")`
}

/** Espruino has only pins. Other names are refused when the run ends. */
function pinChanges(changes: InputChange[]): object[] {
    return changes
        .filter(({ name }) => /^gpio\d+$/.test(name))
        .map(({ name, value, time = 0 }) => ({ gpio: Number(name.slice(4)), value, time }))
        .sort((a, b) => a.time - b.time)
}

/** Runs `program` with the taps in place and `modules` ready for `require`. */
export function tappedScript(
    program: string,
    modules: Record<string, string>,
    { addresses, inputs = [], liveInputs }: RunRequest,
): string {
    const run = { mark: EVENT_MARK, addresses, inputs: pinChanges(inputs), isLive: !!liveInputs }
    return [
        "echo(0);",
        ...Object.entries(modules).map(
            ([name, code]) => `Modules.addCached(${literal(name)}, ${literal(code)});`,
        ),
        `(function (RUN) {${readFileSync(TAPS, "utf8")}})(${JSON.stringify(run)});`,
        `try { eval(${literal(program)}); } catch (error) { process.emit("uncaughtException", error); }\n`,
    ].join("\n")
}

/** What to type at the interpreter's console to change pins while the program runs. */
export function inputCommands(changes: InputChange[]): string {
    return pinChanges(changes)
        .map(change => `_midpointInput(${JSON.stringify(change)});\n`)
        .join("")
}
