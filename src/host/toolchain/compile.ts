import { existsSync, readFileSync, realpathSync, statSync } from "node:fs"
import { dirname, join, relative, resolve } from "node:path"
import { SimulatorError } from "../errors.js"
import { PACKAGE_ROOT } from "../package-root.js"
import { decodeText } from "../text-file.js"
import { withHint } from "./hints.js"
import { MAX_PROGRAM_BYTES } from "./machine.js"
import {
    type BoardDefinition,
    type BuildConfig,
    type Compilation,
    loadToolchain,
} from "./toolchain.js"
import { createProgram, type TypeScript } from "./typescript-program.js"

const BUILT_IN = /.*\/(node_modules\/@devicescript\/.*)/
const THIS_LIBRARY = /^(.*)\/node_modules\/midpoint-display\/(.*)/
const COMMENT = /\/\/.*|\/\*[\s\S]*?\*\//g
const IMPORT = /\b(?:from|import)\s*["']([^"']+)["']/g
const MAX_ERRORS = 10
/** The VM counts opcodes' places in 16 bits. The compiler does not check that. Tables come after them. */
const MAX_CODE_BYTES = 0xffff

export function slashes(path: string): string {
    return path.replaceAll("\\", "/")
}

/** Whether a file is DeviceScript's or this library's, and so not the user's. */
export function isLibraryFile(path: string): boolean {
    const absolute = slashes(resolve(path))
    return BUILT_IN.test(absolute) || absolute.startsWith(slashes(join(PACKAGE_ROOT, "src/")))
}

/** The stretch of the bytecode that holds the opcodes. */
export function codeOf({ dbg }: Compilation): { start: number; end: number } {
    const { functions } = dbg as { functions: { startpc: number; size: number }[] }
    return {
        start: Math.min(...functions.map(({ startpc }) => startpc)),
        end: Math.max(...functions.map(({ startpc, size }) => startpc + size)),
    }
}

/** The nearest of a folder and its parents that holds `name`. */
function findUp(folder: string, name: string): string | undefined {
    if (existsSync(join(folder, name))) return folder
    return dirname(folder) === folder ? undefined : findUp(dirname(folder), name)
}

/** Tests often run one program many times. `files` has what the compiler was given, by name. */
let latest:
    | { setting: string; files: Map<string, string | undefined>; result: Compilation }
    | undefined

/** DeviceScript's own files, which change only with a project's own boards and services. */
let prelude: { key: string; config: BuildConfig; files: Record<string, string> } | undefined

/** Compiles in memory: nothing is written to the user's project. */
export class Project {
    /** The user's files that the last compilation read. */
    readonly sources = new Set<string>()
    readonly config: BuildConfig
    private readonly root: string
    /** The project's own boards and services. */
    private readonly local: object
    private readonly builtIn: Record<string, string>

    constructor(folder: string) {
        const { compiler, readBoards, readServices } = loadToolchain()
        this.root = findUp(folder, "devsconfig.json") ?? folder
        // Without some entry here the compiler drops what configureHardware() says.
        const local = { hwInfo: { "@name": "midpoint-display" } }
        const errors: { filename: string; messageText: string }[] = []
        readBoards(this.root, local, errors)
        readServices(this.root, local, errors)
        if (errors.length > 0)
            throw new SimulatorError(`${errors[0].filename}: ${errors[0].messageText}`)
        this.local = local
        const key = JSON.stringify(local)
        if (prelude?.key !== key) {
            const config = compiler.resolveBuildConfig(local)
            prelude = { key, config, files: compiler.preludeFiles(config) }
        }
        this.config = prelude.config
        this.builtIn = prelude.files
    }

    /** The board that a program, or a file that it imports by path, takes its pins from. */
    boardOf(file: string, seen = new Set<string>()): BoardDefinition | undefined {
        if (seen.has(file) || !existsSync(file)) return undefined
        seen.add(file)
        const code = decodeText(readFileSync(file)).replace(COMMENT, "")
        for (const [, name] of code.matchAll(IMPORT)) {
            const board = name.startsWith(".")
                ? this.boardOf(resolve(dirname(file), name.replace(/(\.js)?$/, ".ts")), seen)
                : this.config.boards[name.replace("@dsboard/", "")]
            if (board) return board
        }
        return undefined
    }

    /** `edit` gets each file's text, or undefined if there is no such file, and may change it. */
    compile(
        entry: string,
        edit = (_path: string, text?: string): string | undefined => text,
    ): Compilation {
        const load = (name: string): string | undefined => {
            const path = this.locate(name)
            return edit(path, this.read(path))
        }
        const setting = JSON.stringify([entry, this.root, process.cwd(), this.local])
        if (
            latest?.setting === setting &&
            [...latest.files].every(([name, text]) => load(name) === text)
        )
            return latest.result

        const files = new Map<string, string | undefined>()
        const result = loadToolchain().compiler.compileWithHost(slashes(entry), {
            createProgram: (ts: TypeScript, options: never) =>
                createProgram(ts, options, isLibraryFile),
            read: (name: string) => {
                const text = load(name)
                files.set(name, text)
                // The compiler looks for files by trying to read them.
                if (text === undefined) throw new Error(`there is no file ${name}`)
                return text
            },
            resolvePath: (name: string) => this.locate(name),
            relativePath: (name: string) => relative(".", this.locate(name)),
            getConfig: () => this.config,
            isBasicOutput: () => true,
            verifyBytecode: () => {},
            write: () => {},
            log: () => {},
            error: () => {},
        })
        if (!result.success) {
            const errors = [...new Set(result.diagnostics.map(d => withHint(d.formatted, true)))]
            throw new SimulatorError(errors.slice(0, MAX_ERRORS).join("\n"))
        }
        if (result.binary.length > MAX_PROGRAM_BYTES)
            throw new SimulatorError(
                `the program takes ${result.binary.length} bytes, and the limit is ${MAX_PROGRAM_BYTES}, or on a Pico 112 KB; use fewer or smaller fonts`,
            )
        const { end } = codeOf(result)
        if (end > MAX_CODE_BYTES)
            throw new SimulatorError(
                `the program's code takes ${end} bytes, and DeviceScript's limit is ${MAX_CODE_BYTES}; shorten it, or draw a Gauge by hand. The simulator adds about 4 KB, which --emulate does not`,
            )
        latest = { setting, files, result }
        return result
    }

    /** One path for each file, however the compiler came to ask for it. */
    private locate(name: string): string {
        let path = slashes(resolve(this.root, name))
        const builtIn = BUILT_IN.exec(path)
        if (builtIn) return slashes(join(PACKAGE_ROOT, builtIn[1]))
        // A program outside any project that has this library gets the simulator's own copy.
        const library = THIS_LIBRARY.exec(path)
        if (library && !findUp(library[1], "node_modules/midpoint-display"))
            path = join(PACKAGE_ROOT, library[2])
        return slashes(existsSync(path) ? realpathSync(path) : path)
    }

    private read(path: string): string | undefined {
        const builtIn = BUILT_IN.exec(path)
        if (builtIn) return this.builtIn[builtIn[1]]
        if (!existsSync(path) || !statSync(path).isFile()) return undefined
        if (!path.includes("/node_modules/")) this.sources.add(path)
        return decodeText(readFileSync(path))
    }
}
