// The script that the interpreter gets: modules, ./shims as one file, and the program.

import { readFileSync } from "node:fs"
import type { InputChange } from "../inputs/input.js"
import type { RunRequest } from "../run/events.js"
import type { Sources } from "./sources.js"

/** Begins each line that carries an event. */
export const EVENT_MARK = "@midpoint "

const SHIMS = new URL("./shims.js", import.meta.url)
/** An ESP32-S3 has D0 to D48. A board with fewer than the interpreter gets no more. */
const MOST_PINS = 49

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

/** Runs the program with the shims in place and its modules ready for `require`. */
export function shimmedScript(
    { program, modules }: Sources,
    { addresses, i2cReplies = [], inputs = [], liveInputs, board }: RunRequest,
): string {
    const run = {
        mark: EVENT_MARK,
        addresses,
        i2cReplies,
        inputs: pinChanges(inputs),
        isLive: !!liveInputs,
        pinCount: /RP2040|ESP32C3/i.test(board?.name ?? "") ? 0 : MOST_PINS,
        board: board?.espruino,
    }
    return [
        "echo(0);",
        `(function (RUN) {${readFileSync(SHIMS, "utf8")}})(${JSON.stringify(run)});`,
        ...[...modules].map(
            ([name, code]) => `Modules.addCached(${literal(name)}, ${literal(code)});`,
        ),
        "_midpointRun.before();",
        `try { eval(${literal(program)}); _midpointRun.after(); }`,
        'catch (error) { process.emit("uncaughtException", error); }\n',
    ].join("\n")
}

/** What to type at the interpreter's console to change pins while the program runs. */
export function inputCommands(changes: InputChange[]): string {
    return pinChanges(changes)
        .map(change => `_midpointInput(${JSON.stringify(change)});\n`)
        .join("")
}
