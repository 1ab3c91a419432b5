// Puts a crash of a DeviceScript program into one line: where in the user's code, and what.

import { stripVTControlCharacters } from "node:util"
import { isLibraryFile } from "../../toolchain/library-files.js"
import { loadToolchain, type SourceFile } from "../../toolchain/toolchain.js"
import { GENERATED } from "./shimmed-program.js"

export interface Crash {
    /** The VM's own report. */
    log: string[]
    /** If the VM itself gave up, and so made no report: the places in the bytecode of the open calls. */
    abortedAt?: number[]
    /** The bytes that the drivers held in second copies of their buffers. */
    copyBytes?: number
}

interface DebugInfo {
    functions: { name: string; startpc: number; size: number }[]
    sources: SourceFile[]
}

const CAUSES: Record<string, string> = {
    InfiniteLoop:
        "the program ran 131,072 opcodes without yielding, so the VM stopped it; await display.yield() during long drawing, or sleep() in other loops",
    OutOfMemory: "the program ran out of memory; the heap is 64 KB",
    StackOverflow: "the program's calls are nested too deeply",
    Panic_60129:
        "the program made a string that is not valid Unicode, which stops the VM; String.fromCharCode takes whole code points, not surrogate pairs",
}
const ABORTED = "DeviceScript's VM aborted on a fault of its own"
const WAIT_ADVICE =
    ". On a board too, an event's wait() works only if the program also calls subscribe() on some event"
/** A `throw` of anything but a new object, outside a comment, and the text that its value begins with. */
const PLAIN_THROW = /^(?!\s*\/?\*)(?:(?!\/\/).)*?\bthrow\s+(?!new\b)(?:["'`]([^"'`$\\]*))?/

export function describeCrash({ log, abortedAt, copyBytes }: Crash, info: unknown): string {
    const dbg = info as DebugInfo
    if (abortedAt) return placeIn(abortedAt.map(pc => callAt(pc, dbg)).join("\n"), dbg) + ABORTED

    const text = log.join("\n")
    const name = /Exception: (Panic_\d+|.*)/.exec(text)?.[1]
    const message = /message: (.*)/.exec(text)?.[1]
    const wasThrown = /^\* Exception: /m.test(text)
    if (name !== undefined && wasThrown && message === undefined) return describeThrown(name, dbg)

    let what = CAUSES[name ?? ""] ?? [name, message].filter(Boolean).join(": ")
    if (name === "OutOfMemory" && copyBytes)
        what += `. The driver's option partialUpdates: false would free at least ${copyBytes.toLocaleString("en-US")} bytes, and make frames slower`
    if (message === "undefined called" && /^\* {2}at wait_F/.test(log[3])) what += WAIT_ADVICE
    // A trace is read as if each place had just run. At the limit the first has not, and may begin a loop.
    const trace =
        name === "InfiniteLoop" ? text.replace(/(?<=\(pc:)\d+/, pc => String(Number(pc) + 1)) : text
    return placeIn(trace, dbg) + (what || "the program crashed")
}

function isUsersFile(path: string): boolean {
    return !path.includes("node_modules") && !isLibraryFile(path) && !path.includes(GENERATED)
}

/** The innermost of the user's lines in a trace, as "main.ts:3: ", or else nothing. */
function placeIn(trace: string, dbg: DebugInfo): string {
    const { markedLine } = loadToolchain().compiler.parseStackFrame(dbg, trace)
    const places = stripVTControlCharacters(markedLine).matchAll(/\] \((.*):(\d+):\d+\)$/gm)
    const [, file, line] = [...places].find(([, file]) => isUsersFile(file)) ?? []
    return file ? `${file}:${line}: ` : ""
}

/** A line of a trace, as the VM would have written it. */
function callAt(pc: number, { functions }: DebugInfo): string {
    const index = functions.findIndex(({ startpc, size }) => pc > startpc && pc <= startpc + size)
    return index < 0 ? "" : `at _F${index} (pc:${pc - functions[index].startpc})`
}

/** Only an error with a message has a trace. For another value, the source may show one `throw` that fits. */
function describeThrown(value: string, { sources }: DebugInfo): string {
    const throws = sources
        .filter(({ path }) => isUsersFile(path))
        .flatMap(({ path, text }) =>
            text.split("\n").flatMap((line, index) => {
                const [statement, start = ""] = PLAIN_THROW.exec(line) ?? []
                return statement && value.includes(start)
                    ? [{ place: `${path}:${index + 1}`, start }]
                    : []
            }),
        )
    const quoting = throws.filter(({ start }) => start !== "")
    const [first, second] = quoting.length > 0 ? quoting : throws
    const what = `the program threw ${value}`
    return first && !second
        ? `${first.place}: ${what}`
        : `${what}; throw new Error("...") instead, which records its line`
}
