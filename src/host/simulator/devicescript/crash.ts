import { stripVTControlCharacters } from "node:util"
import { isLibraryFile } from "../../toolchain/compile.js"
import { loadToolchain } from "../../toolchain/toolchain.js"
import { GENERATED } from "./shimmed-program.js"

const CAUSES: Record<string, string> = {
    InfiniteLoop:
        "the program ran 131,072 opcodes without yielding, so the VM stopped it; await show() or sleep() more often",
    OutOfMemory: "the program ran out of memory; the heap is 64 KB",
    StackOverflow: "the program's calls are nested too deeply",
}

/** One line from the VM's crash log: where in the user's code, and what. */
export function describeCrash(log: string[], dbg: unknown): string {
    const text = log.join("\n")
    const name = /Exception: (.*)/.exec(text)?.[1] ?? "the program crashed"
    const message = /message: (.*)/.exec(text)?.[1]
    const what = CAUSES[name] ?? (message ? `${name}: ${message}` : name)
    // A trace is read as if each place had just run. At the limit the first has not, and may begin a loop.
    const places =
        name === "InfiniteLoop" ? text.replace(/(?<=\(pc:)\d+/, pc => String(Number(pc) + 1)) : text
    const trace = stripVTControlCharacters(
        loadToolchain().compiler.parseStackFrame(dbg, places).markedLine,
    )
    for (const [, file, line] of trace.matchAll(/\] \((.*):(\d+):\d+\)$/gm)) {
        const isLibrary = file.includes("node_modules") || isLibraryFile(file)
        if (!isLibrary && !file.includes(GENERATED)) return `${file}:${line}: ${what}`
    }
    return what
}
