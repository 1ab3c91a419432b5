// Cuts the module into parts. A function takes a dozen of Espruino's variables once it is defined,
// so each file of drawing code becomes a part, which stays in flash and defines the file's own
// functions only when one of them is first called.

import { readdirSync, readFileSync } from "node:fs"
import { basename, dirname, join, relative, resolve } from "node:path"
import { build, transform } from "esbuild"
import { inlineConstants } from "./constants.js"
import { toES5 } from "./es5.js"
import { partsFunction } from "./loader.js"

export const FOLDER = resolve("src/device/runtimes/espruino")
/** The files that become parts, by their paths within src/device. */
const LAZY =
    /^(checks|raster|drawing|text|gauge|prebuilt|display\/(box|rgb)|controllers\/(options|tft)|runtimes\/espruino\/(drawing|text|gauge|prebuilt-gauge))[/.](?!index)/
/** Parts that only start a display. They are loaded for each call, and so never stay. */
const START_UP =
    /^(controllers\/(options|tft\/(?!tft))|checks\/options|display\/rgb|runtimes\/espruino\/buses)/
/** Shared files for which src/device/runtimes/espruino has its own, at the same path. */
const REPLACED = ["text/encoding.ts"]
/** These are parts too, which the drivers ask for by name. Each has its own copy of other files. */
const NAMED = ".part.ts"

const inSource = file => relative("src/device", file).replaceAll("\\", "/")

const isNamed = file => file.endsWith(NAMED)
const base64 = digits => Buffer.from(digits.replace(/\s/g, ""), "hex").toString("base64")

function namedPart(name) {
    const files = readdirSync(FOLDER, { recursive: true })
    return join(
        FOLDER,
        files.find(file => basename(file) === name + NAMED),
    )
}

/** The file that an import means. */
export function locate(importer, path) {
    const file = resolve(dirname(importer), path.replace(/\.js$/, ".ts"))
    return REPLACED.includes(inSource(file)) ? join(FOLDER, inSource(file)) : file
}

export function exportedFunctions(file) {
    const declarations = readFileSync(file, "utf8").matchAll(/^export (?:function|class) (\w+)/gm)
    return [...declarations].map(([, name]) => name)
}

export class Parts {
    /** Each part's file, or the base64 of a `hex` literal. A part's number is its place here. */
    #parts = []
    /** For each file, the names that other files use. */
    #used = new Map()

    #numberOf(part) {
        if (!this.#parts.includes(part)) this.#parts.push(part)
        return this.#parts.indexOf(part)
    }

    /** A name for a file's part, which `bundle` turns into the call that loads it. */
    #nameOf(file) {
        return `__${START_UP.test(inSource(file)) ? "fresh" : "part"}${this.#numberOf(file)}`
    }

    /** An expression for a file's function, which loads its part. */
    reference(file, name) {
        if (!this.#used.has(file)) this.#used.set(file, new Set())
        this.#used.get(file).add(name)
        return `${this.#nameOf(file)}.${name}`
    }

    /** A file's JavaScript, in which the functions that it imports from parts are references. */
    async #link(file, source) {
        const define = {}
        const { code } = await transform(source, { loader: "ts", tsconfigRaw: TS_OPTIONS })
        const linked = code
            .replace(/hex`([^`]*)`/g, (_, digits) => `__part(${this.#numberOf(base64(digits))})`)
            .replace(/\bpart\("(\w+)"\)/g, (_, name) =>
                this.#nameOf(namedPart(name)).replace(/\d+/, "($&)"),
            )
            .replace(/^import \{([^}]*)\} from "(.*)";/gm, (_, list, path) => {
                const target = locate(file, path)
                const lazy = LAZY.test(inSource(target)) ? exportedFunctions(target) : []
                const kept = list.split(",").filter(text => {
                    const [name, alias = name] = text.trim().split(" as ")
                    if (name === "hex") return false
                    if (!lazy.includes(name)) return true
                    define[alias] = this.reference(target, name)
                    return false
                })
                return kept.length ? `import {${kept}} from ${JSON.stringify(target)};` : ""
            })
        return (await transform(linked, { define })).code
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
        const code = (await inlineConstants(outputFiles[0].text)).replace(
            /\(0, (__\w+\.\w+)\)/g,
            "$1",
        )
        return toES5(code.replace(/(new )?(__part|__fresh)(\d+)\.(\w+)(\(|\.apply|\.now)?/g, use))
    }

    /** The source of `__parts`, with all that the code bundled so far can reach. */
    async table() {
        // Linking a file can add parts, and add to the names used of one that came before it.
        for (const part of this.#parts) if (isNamed(part)) await this.#body(part)
        for (const file of this.#used.keys()) await this.#link(file, readFileSync(file, "utf8"))
        const bodies = []
        for (const part of this.#parts) bodies.push(await this.#body(part))
        return partsFunction(bodies)
    }

    /** The code that defines a part's functions and returns them. */
    async #body(part) {
        // A table is a part of its own, so that no function has to read past it.
        if (!part.endsWith(".ts")) return `return E.toUint8Array(atob("${part}"))`
        const names = isNamed(part) ? "all" : `{ ${[...this.#used.get(part)].sort()} }`
        const source = `import ${names} from ${JSON.stringify(part)}; __exported = ${names}`
        return `var __exported; ${await this.bundle(source)}; return __exported`
    }

    /** The names by which parts know each other's functions. */
    get names() {
        return [...this.#used.values()].flatMap(names => [...names])
    }
}

const TS_OPTIONS = { compilerOptions: { useDefineForClassFields: false } }

/** A call loads the part, as does `.now`. A function that is only handed on waits until it is called. */
function use(_, isNew = "", loader, number, name, call) {
    const found = `${loader}(${number}).${name}`
    if (call === ".now") return found
    if (call) return isNew ? `new (${found})${call}` : found + call
    return `(function () { return ${found}.apply(this, arguments) })`
}
