// DeviceScript's compiler and VM, in this thread.
//
// They are published only inside the command-line tool's bundle, which exports neither. Loading
// that bundle with two additions gives runs with no sockets, no scratch files and a clock of our
// own. The additions fit one version, which is why package.json pins it.

import { readFileSync } from "node:fs"
import { createRequire } from "node:module"
import { dirname } from "node:path"
import { compileFunction } from "node:vm"
import { SimulatorError } from "../errors.js"

export interface Board {
    archId: string
    pins?: Record<string, number | string>
    i2c?: { kHz?: number }
}

export interface BuildConfig {
    boards: Record<string, Board>
    archs: Record<string, { binFlashOffset?: string | number }>
}

export interface Compilation {
    success: boolean
    binary: Uint8Array
    dbg: unknown
    diagnostics: { formatted: string }[]
}

export interface Compiler {
    resolveBuildConfig(local: object): BuildConfig
    preludeFiles(config: BuildConfig): Record<string, string>
    compileWithHost(entry: string, host: object): Compilation
    parseStackFrame(dbg: unknown, line: string): { markedLine: string }
    decodeDcfg(bytes: Uint8Array): { settings: Record<string, string | number> }
}

export interface Machine {
    sendPacket(packet: Uint8Array): void
    dmesg(line: string): void
    panicHandler(code: number): void
    devsInit(): void
    devsDeploy(binary: Uint8Array): number
    /** Runs what is due, and returns the microseconds until more is. */
    _jd_em_process(): number
}

type ConfigReader = (
    folder: string,
    local: object,
    errors: { filename: string; messageText: string }[],
) => void

export interface Toolchain {
    compiler: Compiler
    /** `clock` gives the time in milliseconds. */
    createMachine(options: { clock(): number }): Promise<Machine>
    readBoards: ConfigReader
    readServices: ConfigReader
}

const CLOCK = /(function em_time_now\(\) \{\s*return )Date\.now\(\)/
const EXPORTS = `
return {
    compiler: require_devicescript_compiler_node(),
    createMachine: require_devicescript_vm(),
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
    const source = readFileSync(path, "utf8")
    if (!CLOCK.test(source))
        throw new SimulatorError("the simulator needs @devicescript/cli 2.16.4")
    const scope = {
        require: createRequire(path),
        module: {},
        exports: {},
        __filename: path,
        __dirname: dirname(path),
        // The VM prints its panics; we report them better.
        console: { ...console, log: (): void => {}, debug: (): void => {} },
    }
    const body = source.replace(/^#!.*/, "").replace(CLOCK, "$1Module2.clock()") + EXPORTS
    loaded = compileFunction(body, Object.keys(scope), { filename: path })(
        ...Object.values(scope),
    ) as Toolchain
    return loaded
}
