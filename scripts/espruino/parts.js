// Cuts the module into parts. A function takes a dozen of Espruino's variables once it is defined,
// so each file of drawing code becomes one function, a part, which stays in flash and defines the
// file's own functions only when one of them is first called.

import { readdirSync, readFileSync } from "node:fs"
import { basename, dirname, join, relative, resolve } from "node:path"
import { build, transform } from "esbuild"
import { toES5 } from "./es5.js"

export const FOLDER = resolve("src/espruino")
/** The files that become parts, by their paths within src/. */
const LAZY = /^(raster|drawing|gauge|input|espruino\/(drawing|gauge))[/.](?!index)/
/** Shared files for which src/espruino has its own, at the same path. */
const REPLACED = ["drawing/encoding.ts"]
/** These are parts too, which the drivers ask for by name. Each has its own copy of other files. */
const NAMED = ".part.ts"

/** With fewer variables free than this, loading a part first lets the others go. */
const SPARE_VARIABLES = 600

export const LOADER = `
var __loaded = {}
function __part(name) { return __loaded[name] || /*@__NOINLINE__*/ __load(name) }
function __load(name) {
    if (process.memory().free < ${SPARE_VARIABLES}) __loaded = {}
    return __loaded[name] = __parts[name]()
}`

const inSource = file => relative("src", file).replaceAll("\\", "/")

/** The file that an import means. */
export function locate(importer, path) {
    const file = resolve(dirname(importer), path.replace(/\.js$/, ".ts"))
    return REPLACED.includes(inSource(file)) ? join(FOLDER, inSource(file)) : file
}

export function exportedFunctions(file) {
    const declarations = /^export (?:function|class) (\w+)(?:\(\s*(\w+))?/gm
    return [...readFileSync(file, "utf8").matchAll(declarations)].map(([, name, first]) => ({
        name,
        first,
    }))
}

export class Parts {
    /** For each file, the names that other files use. A part's number is its place here. */
    #used = new Map()
    /** The bytes of `hex` literals. Each is a part, so that no function has to read past it. */
    #tables = new Map()

    /** An expression for a file's function, which loads its part. */
    reference(file, name) {
        if (!this.#used.has(file)) this.#used.set(file, new Set())
        this.#used.get(file).add(name)
        return `__file${[...this.#used.keys()].indexOf(file)}.${name}`
    }

    /** A file's JavaScript, in which the functions that it imports from parts are references. */
    async #link(file, source) {
        const define = { part: "__part" }
        const { code } = await transform(source, { loader: "ts", tsconfigRaw: TS_OPTIONS })
        const linked = code
            .replace(/hex`([^`]*)`/g, (_, digits) => `__part("${this.#addTable(digits)}")`)
            .replace(/^import \{([^}]*)\} from "(.*)";/gm, (_, list, path) => {
                const target = locate(file, path)
                const lazy = LAZY.test(inSource(target)) ? exportedFunctions(target) : []
                const kept = list.split(",").filter(text => {
                    const [name, alias = name] = text.trim().split(" as ")
                    if (name === "hex") return false
                    if (!lazy.some(found => found.name === name)) return true
                    define[alias] = this.reference(target, name)
                    return false
                })
                return kept.length ? `import {${kept}} from ${JSON.stringify(target)};` : ""
            })
        return (await transform(linked, { define })).code
    }

    #addTable(digits) {
        const text = Buffer.from(digits.replace(/\s/g, ""), "hex").toString("base64")
        if (!this.#tables.has(text)) this.#tables.set(text, `t${this.#tables.size}`)
        return this.#tables.get(text)
    }

    /** The ES5 of some source and of all that it imports, but for parts. */
    async bundle(contents, generated = {}) {
        // Files are linked one at a time, so that the parts' numbers are the same in each build.
        let queue = Promise.resolve()
        const load = async ({ path }) => {
            const source = generated[path] ?? readFileSync(path, "utf8")
            queue = queue.then(() => this.#link(path, source))
            return { contents: await queue }
        }
        const { outputFiles } = await build({
            stdin: { contents, resolveDir: FOLDER },
            bundle: true,
            format: "esm",
            target: "es2020",
            plugins: [{ name: "parts", setup: ({ onLoad }) => onLoad({ filter: /\.ts$/ }, load) }],
            write: false,
        })
        // esbuild writes `(0, a.b)()` for a call that had no `this`, which none of these needs.
        const code = outputFiles[0].text.replace(/\(0, (__file\d+\.\w+)\)/g, "$1")
        return toES5(code.replace(/(new )?__file(\d+)\.(\w+)(\(|\.apply|\.now)?/g, use))
    }

    /** The source of `__parts`, with all that the code bundled so far can reach. */
    async table() {
        const members = []
        const member = async (key, source) =>
            `${key}: function () { var __exported; ${await this.bundle(source)}; return __exported }`
        for (const name of readdirSync(FOLDER, { recursive: true }).sort()) {
            if (!name.endsWith(NAMED)) continue
            const source = `import all from ${JSON.stringify(`./${name}`)}; __exported = all`
            members.push(await member(`"${basename(name, NAMED)}"`, source))
        }
        // Linking a file can add to the names used of one that came before it.
        for (const file of this.#used.keys()) await this.#link(file, readFileSync(file, "utf8"))
        for (const [number, [file, names]] of [...this.#used].entries()) {
            const list = `{ ${[...names].sort()} }`
            const source = `import ${list} from ${JSON.stringify(file)}; __exported = ${list}`
            members.push(await member(number, source))
        }
        for (const [text, name] of this.#tables)
            members.push(`"${name}": function () { return E.toUint8Array(atob("${text}")) }`)
        return `var __parts = {${members}};`
    }

    /** The names by which parts know each other's functions. */
    get names() {
        return [...this.#used.values()].flatMap(names => [...names])
    }
}

const TS_OPTIONS = { compilerOptions: { useDefineForClassFields: false } }

/** A call loads the part, as does `.now`. A function that is only handed on waits until it is called. */
function use(_, isNew = "", number, name, call) {
    const found = `__part(${number}).${name}`
    if (call === ".now") return found
    if (call) return isNew ? `new (${found})${call}` : found + call
    return `(function () { return ${found}.apply(this, arguments) })`
}
