import { existsSync, readFileSync, realpathSync, statSync } from "node:fs"
import { dirname, join, relative, resolve } from "node:path"
import { messageOf, SimulatorError } from "../errors.js"
import { PACKAGE_ROOT } from "../package-root.js"
import { importsOf, programFiles } from "../program-files.js"
import { decodeText } from "../text-file.js"
import { withCompilerHints } from "./hints.js"
import { BUILT_IN, isLibraryFile, slashes } from "./library-files.js"
import {
    type BoardLimit,
    checkFits,
    checkShimsFit,
    explainAssertion,
    fits,
    programRoom,
} from "./limits.js"
import {
    type BoardDefinition,
    type BuildConfig,
    type Compilation,
    type Literal,
    loadToolchain,
} from "./toolchain.js"
import { createProgram, type TypeScript } from "./typescript-program.js"

const THIS_LIBRARY = /^(.*)\/node_modules\/midpoint-display\/(.*)/
const MAX_ERRORS = 10

/** Gets each file's text, or undefined if there is no such file, and may change it. */
type Edit = (path: string, text?: string) => string | undefined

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
    /** The user's files that the compiler has read, and those that it looked for in vain. */
    readonly sources = new Set<string>()
    readonly config: BuildConfig
    /** The folder that has the project's .env files. */
    readonly root: string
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
    boardOf(file: string): BoardDefinition | undefined {
        return programFiles(file)
            .flatMap(own => importsOf(own).packages)
            .map(name => this.config.boards[name.replace("@dsboard/", "")])
            .find(Boolean)
    }

    /** The limit of the board that a program takes its pins from, or else of its target's board. */
    limitOf(file: string, targetBoard?: string): BoardLimit {
        const { boards, archs } = this.config
        const imported = this.boardOf(file)
        const names = Object.keys(boards)
        const name = names.find(name =>
            imported ? boards[name] === imported : name === targetBoard,
        )
        const chips = name ? [boards[name].archId] : Object.keys(archs)
        return {
            name,
            room: programRoom(Math.max(...chips.map(chip => archs[chip].fstorPages ?? 0))),
            canEmulate: chips.some(chip => chip.startsWith("rp2040")),
        }
    }

    /** Compiles a program as a board gets it, and refuses one that is too large for the board. */
    compile(file: string, edit?: Edit, targetBoard?: string): Compilation {
        const result = this.emit(file, edit)
        checkFits(result, this.limitOf(file, targetBoard))
        return result
    }

    /** Compiles `entry`, which adds the simulator's shims to `file`. They take none of the board's room. */
    compileWithShims(file: string, entry: string, edit: Edit, targetBoard?: string): Compilation {
        const shimmed = this.emit(entry, edit)
        const limit = this.limitOf(file, targetBoard)
        // Shims only add, so most programs need no second compilation.
        if (!fits(shimmed, limit))
            checkShimsFit(shimmed, this.compile(file, undefined, targetBoard), limit)
        return shimmed
    }

    private emit(entry: string, edit: Edit = (_path, text) => text): Compilation {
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
        const result = this.runCompiler(entry, name => {
            files.set(name, load(name))
            return files.get(name)
        })
        if (!result.success) {
            const errors = withCompilerHints([...new Set(result.diagnostics.map(d => d.formatted))])
            throw new SimulatorError(errors.slice(0, MAX_ERRORS).join("\n"))
        }
        latest = { setting, files, result }
        return result
    }

    private runCompiler(entry: string, load: (name: string) => string | undefined): Compilation {
        // By value, because the bytecode holds each only once.
        const literals = new Map<string, Literal>()
        const host = {
            onLiteral: (literal: Literal) => {
                const key = `${typeof literal.value} ${literal.value}`
                if (!literals.has(key)) literals.set(key, literal)
            },
            createProgram: (ts: TypeScript, options: never) =>
                createProgram(ts, options, isLibraryFile),
            read: (name: string) => {
                const text = load(name)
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
        }
        try {
            const result = loadToolchain().compiler.compileWithHost(slashes(entry), host)
            return { ...result, literals: [...literals.values()] }
        } catch (error) {
            if (messageOf(error) !== "assertion failed") throw error
            throw explainAssertion([...literals.values()])
        }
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
        const isMissing = !existsSync(path)
        if (!isMissing && !statSync(path).isFile()) return undefined
        if (!path.includes("/node_modules/")) this.sources.add(path)
        return isMissing ? undefined : decodeText(readFileSync(path))
    }
}
