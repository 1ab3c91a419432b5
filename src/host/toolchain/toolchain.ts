// DeviceScript's compiler and VM, in this thread.
//
// They are published only inside the command-line tool's bundle, which exports neither. Loading
// that bundle with a few changes gives runs with no sockets, no scratch files and a clock of our
// own. The changes fit one version, which is why package.json pins it.

import { readFileSync } from "node:fs"
import { createRequire } from "node:module"
import { dirname } from "node:path"
import { SimulatorError } from "../errors.js"
import { CachedScript } from "./code-cache.js"
import { loadMachine, type MachineFactory } from "./machine.js"
import type { ServiceSpec } from "./service-spec.js"

export interface BoardDefinition {
    archId: string
    pins?: Record<string, number | string>
    i2c?: { kHz?: number }
}

export interface BuildConfig {
    boards: Record<string, BoardDefinition>
    archs: Record<string, { binFlashOffset?: string | number; fstorPages?: number; pins?: object }>
    services: ServiceSpec[]
}

export interface SourceFile {
    path: string
    text: string
}

/** A string or a buffer in a program, and its position in the sources, taken one after another. */
export interface Literal {
    value: string | Uint8Array
    position: number
    sources: SourceFile[]
}

export interface Compilation {
    success: boolean
    binary: Uint8Array
    /** From the project's .env.defaults and .env.local. */
    settings?: Record<string, Uint8Array | undefined>
    dbg: unknown
    literals: Literal[]
    diagnostics: { formatted: string }[]
}

/** Hardware settings as the firmware has them: flat, with keys such as "i2c.pinSDA". */
export type HardwareSettings = Record<string, string | number>

export interface Compiler {
    resolveBuildConfig(local: object): BuildConfig
    preludeFiles(config: BuildConfig): Record<string, string>
    compileWithHost(entry: string, host: object): Omit<Compilation, "literals">
    /** Reads a bytecode. The kinds of its tables are buffers, and then three kinds of text. */
    Image: new (
        binary: Uint8Array,
    ) => { stringTable(kind: number): (string | Uint8Array)[] }
    parseStackFrame(dbg: unknown, line: string): { markedLine: string }
    decodeDcfg(bytes: Uint8Array): { settings: HardwareSettings }
    jsonToDcfg(board: BoardDefinition): HardwareSettings
    pinHasFunction(archPins: object | undefined, gpio: number, name: "analogIn"): boolean
}

type ConfigReader = (
    folder: string,
    local: object,
    errors: { filename: string; messageText: string }[],
) => void

export interface Toolchain {
    compiler: Compiler
    createMachine: MachineFactory
    /** The VM alone, for `loadMachine` in another thread. */
    machineSource: string
    readBoards: ConfigReader
    readServices: ConfigReader
    /** Lets later processes start with the compiler's functions compiled. Call it after using them. */
    saveCodeCache(): void
}

const MACHINE_CHANGES = [
    ["{\n          return Date.now();", "{ return Module2.clock();"],
    // A message is handed over in place, so that the host can write its answer into it.
    ["sz) {\n          const pkt = HEAPU8.slice(", "sz) { const pkt = HEAPU8.subarray("],
]
/** These only save time, which typescript-program.ts does. The bytecode stays the same. */
const COMPILER_CHANGES = [
    // The library is parsed once, and only the user's files are checked for errors.
    ["const program2 = ts.createProgram({", "const program2 = dsHost.createProgram(ts, {"],
    // The search for a missing `await` or a stray `async` leaves the library out too.
    [
        "this.checker.getTypeAtLocation(expr);\n        if (this.isPromise(tp) &&",
        "this.tree.typeToCheck(expr); if (this.isPromise(tp) &&",
    ],
    [
        "const sig = this.checker.getResolvedSignature(call.position);",
        "const sig = this.tree.signatureToCheck(call.position) ?? { parameters: [] };",
    ],
    [
        "emitTypeConversion(expr) {\n        this.checkAsyncFun(",
        "emitTypeConversion(expr) { if (this.tree.typeToCheck(expr)) this.checkAsyncFun(",
    ],
    // The one question about types that shapes the bytecode: its answer is kept.
    [
        "!!(this.checker.getTypeAtLocation(expr).getFlags() & ts3.TypeFlags.StringLike)",
        "this.tree.isString(expr)",
    ],
    // Compilations share files, so each must keep its notes on their symbols to itself.
    ["s.__ds_cell = cell;", "(this.cells ??= new Map()).set(s, cell);"],
    ["sym == null ? void 0 : sym.__ds_cell;", "this.cells?.get(sym);"],
]
/** Tells where each literal comes from, for the messages of limits.ts. */
const REPORT_LITERALS = [
    "emitString(s) {\n        const v = new Value();",
    "emitString(s) { this.prog.host.onLiteral?.({ value: s, position: this.locStack.at(-1)?.[0] ?? 0, sources: this.prog.srcFiles }); const v = new Value();",
]
const MACHINE_START = "var require_devicescript_vm = "
const DEBUGGER_START = "var require_devicescript_dap = "
const MODULE_END = "\n});\n"
const EXPORTS = `return {
    compiler: require_devicescript_compiler_node(),
    readBoards: compileBoards,
    readServices: compileServiceSpecs,
}`

/** The path of the command-line tool's bundle, which Node can also run as `devs`. */
export function devsPath(): string {
    return createRequire(import.meta.url).resolve("@devicescript/cli/built/devicescript-cli.cjs")
}

let loaded: Toolchain | undefined

export function loadToolchain(): Toolchain {
    if (loaded) return loaded
    const path = devsPath()
    // Only comments go beyond ASCII, and decoding 28 MB as UTF-8 takes four times as long.
    const bundle = readFileSync(path, "latin1")
    const machineSource = changed(moduleAt(bundle, MACHINE_START), MACHINE_CHANGES)
    // The debugger holds a second copy of the whole compiler.
    const noDebugger = [moduleAt(bundle, DEBUGGER_START), `${DEBUGGER_START}() => ({});`]
    const body = changed(bundle, [noDebugger, REPORT_LITERALS, ...COMPILER_CHANGES])
    const script = new CachedScript(
        `(function (require, module, exports, __filename, __dirname) {${body.replace(/^#!/, "//")}\n${EXPORTS}})`,
        path,
    )
    const { cwd } = process
    const exported = script.runInThisContext()(createRequire(path), {}, {}, path, dirname(path))
    // The bundle puts a cache in its place, which misses a chdir() in another thread.
    process.cwd = cwd
    loaded = {
        ...exported,
        machineSource,
        createMachine: options => loadMachine(machineSource)(options),
        saveCodeCache: () => script.save(),
    } as Toolchain
    return loaded
}

function find(text: string, part: string, from = 0): number {
    const index = text.indexOf(part, from)
    if (index < 0) throw new SimulatorError("the simulator needs @devicescript/cli 2.16.4")
    return index
}

function moduleAt(bundle: string, opening: string): string {
    const start = find(bundle, opening)
    return bundle.slice(start, find(bundle, MODULE_END, start) + MODULE_END.length)
}

function changed(source: string, changes: string[][]): string {
    return changes.reduce((text, [part, substitute]) => {
        const start = find(text, part)
        return text.slice(0, start) + substitute + text.slice(start + part.length)
    }, source)
}
