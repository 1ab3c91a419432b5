// Makes one small ES5 file of src/device/runtimes/espruino and the shared code that it imports.

import { readFileSync } from "node:fs"
import { join, resolve } from "node:path"
import { minify } from "terser"
import { HELPERS } from "./es5.js"
import { LOADER, withIndex } from "./loader.js"
import { privateNames } from "./names.js"
import { exportedFunctions, FOLDER, locate, Parts } from "./parts.js"

/** A reference to each function that a file of src/device/drawing exports by name. */
function listedIn(name, parts) {
    const list = resolve("src/device/drawing", name)
    const lines = readFileSync(list, "utf8").matchAll(/^export \{(.*)\} from "(.*)"/gm)
    return [...lines].flatMap(([, names, path]) => {
        const file = locate(list, path)
        return exportedFunctions(file)
            .filter(name => names.split(/\W/).includes(name))
            .map(name => [name, parts.reference(file, name)])
    })
}

/** Source that exports the plain functions, and defines `shapes` for the runtime's drawing/index.ts. */
function drawingExports(parts) {
    // Written out, each takes half the variables of a closure.
    const shapes = listedIn("shapes.ts", parts).map(
        ([name, found]) => `${name}() { drawOn(this, ${found}.now, arguments) }`,
    )
    const functions = listedIn("index.ts", parts).map(
        ([name, found]) => `${name}() { return ${found}.apply(this, arguments) }`,
    )
    return `import { drawOn } from "./canvas.js"
        Object.assign(exports, {${functions}})
        let shapes = {${shapes}}\n`
}

export async function buildEspruinoModule() {
    const parts = new Parts()
    const index = join(FOLDER, "drawing/index.ts")
    const generated = { [index]: drawingExports(parts) + readFileSync(index, "utf8") }
    const main = await parts.bundle('import "./index.ts"', generated)
    const source = [HELPERS, await parts.table(), LOADER, main].join("\n")
    const { code } = await minify(source, {
        ecma: 5,
        toplevel: true,
        // Espruino does not hoist: a `var` in a branch not taken would let assignments leak out.
        // Nor can it parse all that `sequences` would move into a `for`.
        compress: { passes: 3, sequences: false, hoist_vars: true, hoist_funs: true },
        mangle: {
            properties: {
                builtins: true,
                keep_quoted: true,
                // Every object has this method on Espruino, so no member may be renamed to it.
                reserved: ["on"],
                regex: new RegExp(`^(${privateNames(parts.names).join("|")})$`),
            },
        },
        format: { ascii_only: true, preamble: "/* midpoint-display, MIT licence */" },
    })
    return `${withIndex(code)}\n`
}
