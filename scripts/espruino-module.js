// Makes one small ES5 file of src/espruino and the shared code that it imports.

import { createHash } from "node:crypto"
import { readdirSync } from "node:fs"
import { basename, resolve } from "node:path"
import { build } from "esbuild"
import { minify } from "terser"
import ts from "typescript"

const FOLDER = "src/espruino"
const PART = ".part.ts"

/** With fewer free than this, loading a part first lets the others go. */
const SPARE_VARIABLES = 600

/** Espruino stores a short name in fewer variables. The simulator's taps need the other names. */
const PRIVATE_NAMES = `_paintRing slope bias isGap inner outer left right color bits _changed
    _wireColors across after awake bands before byPage caset columns colors
    command contrast firstColumn firstLine flipsColumns flipsRows state
    inversion jobs lent longest madctl margins modeWithoutCS negative negativeGlass paged panels pixels
    plan power promise raset region repeatsCASET restart resume rowMajor select
    forget flush flushByDigest keepsCopy count wire showLater perform performUntilWait deselect
    setPin setUp spiHz chipName nextFrame steps transposed upright views window windowSteps`.split(
    /\s+/,
)

/** TypeScript's own __extends also copies static members, of which there are none. */
const HELPERS = `
function __extends(child, base) { child.prototype = Object.create(base.prototype) }
function __orElse(value, fallback) { return value == null ? fallback : value }
var __loaded = {}
function part(name) { return __loaded[name] || __load(name) }
function __load(name) {
    if (process.memory().free < ${SPARE_VARIABLES}) __loaded = {}
    return __loaded[name] = __parts[name]()
}`

/** The shapes get stubs in place of the parts of the rasterizer that Espruino seldom needs. */
const lazyRaster = {
    name: "lazy raster",
    setup: ({ onResolve }) =>
        onResolve({ filter: /raster\/(circle|arc|round-end|end-disc)\.js$/ }, ({ resolveDir }) =>
            resolveDir === resolve("src/drawing")
                ? { path: resolve(FOLDER, "drawing/lazy-raster.ts") }
                : undefined,
        ),
}

/** Drawing's private names. Short ones are also quicker for the interpreter to read. */
const DRAWING_NAMES = `_paintArc _paintLine _paintText _stampEnd cosine cx cy
    direction drawOn far farOfHole innerLimit isColumns isWedge lastOfHole lean outerLimit paintLayers
    fillBetween maskArc rayAt paintMasked paintWhole ringCentre sine sweep`.split(/\s+/)

/** The members of `__parts` that give the bytes of `hex` literals, by their names. */
const tables = new Map()

/** A table is a part of its own, so that others share it and no function has to read past it. */
function addTable(digits) {
    const text = Buffer.from(digits.replace(/\s/g, ""), "hex").toString("base64")
    const name = createHash("sha1").update(text).digest("hex").slice(0, 4)
    tables.set(name, `"${name}": function () { return E.toUint8Array(atob("${text}")) }`)
    return name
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
        if (ts.isTaggedTemplateExpression(node)) {
            const name = createStringLiteral(addTable(node.template.text))
            return createCallExpression(createIdentifier("part"), [], [name])
        }
        if (!ts.isTemplateExpression(node)) return node
        return node.templateSpans.reduce(
            (sum, { expression, literal }) =>
                createAdd(createAdd(sum, expression), createStringLiteral(literal.text)),
            createStringLiteral(node.head.text),
        )
    }

/** TypeScript wraps each class in a function, whose scope would then take variables for good. */
function unwrapClasses(es5) {
    const wrapped =
        /^var (\w+) = \/\*\* @class \*\/ \(function \(\w*\) \{$(.*?)^ {4}return (?:\1|class_\d+);\s\}\((\w*)\)\);$/gms
    return es5.replace(wrapped, (_, name, body, base) =>
        body.replace(/\b_super\b/g, base).replace(/\bclass_\d+\b/g, name),
    )
}

/** The ES5 of a file and of all that it imports. */
async function bundle(contents) {
    const { outputFiles } = await build({
        stdin: { contents, resolveDir: FOLDER },
        bundle: true,
        tsconfig: `${FOLDER}/tsconfig.json`,
        format: "esm",
        target: "es2020",
        plugins: [lazyRaster],
        write: false,
    })
    const es5 = ts.transpileModule(outputFiles[0].text, {
        compilerOptions: { target: "es5", noEmitHelpers: true },
        transformers: { before: [shortForms] },
    })
    return unwrapClasses(es5.outputText)
}

/** A member of `__parts`: the part's name, and a function that gives its default export. */
async function bundlePart(file) {
    const code = await bundle(`import all from ${JSON.stringify(`./${file}`)}; __exported = all`)
    return `"${basename(file, PART)}": function () { var __exported; ${code}; return __exported }`
}

export async function buildEspruinoModule() {
    const files = readdirSync(FOLDER, { recursive: true }).filter(file => file.endsWith(PART))
    const parts = await Promise.all(files.sort().map(bundlePart))
    parts.push(...[...tables.values()].sort())
    const source = `${HELPERS}\nvar __parts = {${parts}};\n${await bundle('import "./index.ts"')}`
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
                regex: new RegExp(`^(${[...PRIVATE_NAMES, ...DRAWING_NAMES].join("|")})$`),
            },
        },
        format: { preamble: "/* midpoint-display, MIT licence */" },
    })
    return `${code}\n`
}
