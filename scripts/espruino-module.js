// Makes one small ES5 file of src/espruino and the shared code that it imports.

import { resolve } from "node:path"
import { build } from "esbuild"
import { minify } from "terser"
import ts from "typescript"

/** Espruino stores a short name in fewer variables. The simulator's taps need the other names. */
const PRIVATE_NAMES = `_paintRing _key _wireColors takeChanges addPixels inStep started transposed
    awake negative negativeGlass contrast byPage firstColumn firstLine lineSpan madctl spiHz slope
    bias isGap inner outer left right color colors sentColors wireColors strips sent rows jobs steps
    plan pixels frame resume deselect select window power start send run mask bits resolve reject`.split(
    /\s+/,
)

/** TypeScript's own __extends also copies static members, of which there are none. */
const HELPERS = `
function __extends(child, base) { child.prototype = Object.create(base.prototype) }
function __orElse(value, fallback) { return value == null ? fallback : value }`

const smallCircles = {
    name: "small circles",
    setup: ({ onResolve }) =>
        onResolve({ filter: /raster\/circle\.js$/ }, () => ({
            path: resolve("src/espruino/circle.ts"),
        })),
}

/** Shorter ES5 than TypeScript's for templates and `??`, whose right side must have no effects. */
const shortForms = context =>
    function visit(original) {
        const node = ts.visitEachChild(original, visit, context)
        const { createAdd, createCallExpression, createIdentifier, createStringLiteral } =
            ts.factory
        if (node.operatorToken?.kind === ts.SyntaxKind.QuestionQuestionToken) {
            return createCallExpression(createIdentifier("__orElse"), [], [node.left, node.right])
        }
        if (!ts.isTemplateExpression(node)) return node
        return node.templateSpans.reduce(
            (sum, { expression, literal }) =>
                createAdd(createAdd(sum, expression), createStringLiteral(literal.text)),
            createStringLiteral(node.head.text),
        )
    }

export async function buildEspruinoModule() {
    const bundle = await build({
        entryPoints: ["src/espruino/index.ts"],
        bundle: true,
        tsconfig: "src/espruino/tsconfig.json",
        format: "esm",
        target: "es2020",
        plugins: [smallCircles],
        write: false,
    })
    const es5 = ts.transpileModule(bundle.outputFiles[0].text, {
        compilerOptions: { target: "es5", noEmitHelpers: true },
        transformers: { before: [shortForms] },
    })
    const { code } = await minify(`${HELPERS}\n${es5.outputText}`, {
        ecma: 5,
        toplevel: true,
        // Espruino does not hoist: a `var` in a branch not taken would let assignments leak out.
        compress: { passes: 3, hoist_vars: true },
        mangle: {
            properties: { builtins: true, regex: new RegExp(`^(${PRIVATE_NAMES.join("|")})$`) },
        },
        format: { preamble: "/* midpoint-display, MIT licence */" },
    })
    return `${code}\n`
}
