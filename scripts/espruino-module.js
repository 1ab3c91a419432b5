// Makes one small ES5 file of src/espruino and the shared code that it imports.

import { build, transform } from "esbuild"
import ts from "typescript"

/** Espruino stores a short name in fewer variables. The simulator's taps need the others. */
const PRIVATE_NAMES =
    /^(_paintRing|_key|_wireColors|takeChanges|addPixels|inStep|started|transposed|awake|negative|negativeGlass|contrast|byPage|firstColumn|firstLine|lineSpan|madctl|spiHz|slope|bias|isGap|inner|outer|left|right|color|colors|sentColors|wireColors|strips|sent|rows|jobs|steps|plan|pixels|frame|resume|deselect|select|window|power|start)$/

/** TypeScript's own helper also copies static members, of which there are none. */
const EXTENDS =
    "function __extends(c,b){c.prototype=Object.create(b.prototype);c.prototype.constructor=c}"

export async function buildEspruinoModule() {
    const bundle = await build({
        entryPoints: ["src/espruino/index.ts"],
        tsconfig: "src/espruino/tsconfig.json",
        bundle: true,
        format: "esm",
        minifySyntax: true,
        // Keeps the bundler from taking the entry for CommonJS and wrapping it.
        define: { exports: "MODULE_EXPORTS" },
        write: false,
    })
    const es5 = ts.transpileModule(bundle.outputFiles[0].text, {
        compilerOptions: { target: "es5", noEmitHelpers: true, removeComments: true },
    })
    const small = await transform(`${EXTENDS}\n${es5.outputText}`, {
        target: "es5",
        format: "esm",
        minify: true,
        mangleProps: PRIVATE_NAMES,
        define: { MODULE_EXPORTS: "exports" },
    })
    return `/* midpoint-display, MIT licence */\n${small.code}`
}
