import assert from "node:assert/strict"
import { readdirSync, readFileSync } from "node:fs"
import { createRequire } from "node:module"
import { test } from "node:test"

// `import` would first search its 9 MB for names.
const ts = createRequire(import.meta.url)("typescript")

const RASTER = new URL("../../../src/device/raster/", import.meta.url)
const WHOLE_MATH = ["Math.min", "Math.max", "Math.abs"]
const { SyntaxKind } = ts
const FRACTIONAL_OPERATORS = [
    SyntaxKind.SlashToken,
    SyntaxKind.SlashEqualsToken,
    SyntaxKind.AsteriskAsteriskToken,
    SyntaxKind.AsteriskAsteriskEqualsToken,
]

/** The pieces of a source text that could bring in a fraction. */
function fractions(text) {
    const found = []
    const visit = node => {
        // The one way to divide: its result is whole.
        if (ts.isCallExpression(node) && node.expression.getText() === "Math.floor") {
            const [{ left, operatorToken, right }] = node.arguments
            if (operatorToken?.kind === SyntaxKind.SlashToken) return void [left, right].map(visit)
        }
        const isFractional =
            FRACTIONAL_OPERATORS.includes(node.operatorToken?.kind) ||
            (ts.isNumericLiteral(node) && !Number.isInteger(Number(node.text))) ||
            (ts.isIdentifier(node) &&
                node.text === "Math" &&
                !WHOLE_MATH.includes(node.parent.getText())) ||
            (ts.isIdentifier(node) && ["Number", "parseFloat", "JSON"].includes(node.text)) ||
            (node.moduleSpecifier && !/^\.\/[\w-]+\.js$/.test(node.moduleSpecifier.text))
        if (isFractional) found.push(node.getText())
        ts.forEachChild(node, visit)
    }
    visit(ts.createSourceFile("source.ts", text, ts.ScriptTarget.Latest, true))
    return found
}

test("the rasterizer has whole numbers only, and imports nothing from outside itself", () => {
    const files = readdirSync(RASTER, { recursive: true }).filter(name => name.endsWith(".ts"))
    assert.ok(files.includes("circle.ts"))
    for (const name of files)
        assert.deepEqual(fractions(readFileSync(new URL(name, RASTER), "utf8")), [], name)
})

test("the check finds each way to a fraction", () => {
    const ways = [
        "r / 2",
        "r /= 2",
        "Math.floor(r / 2 / 3)",
        "Math.floor(r / 0.3)",
        "r * 0.5",
        "r * 5e-1",
        "2 ** -r",
        "Math.sqrt(r)",
        "Math.PI",
        'Math["sin"](r)',
    ]
    for (const text of [
        ...ways,
        "const { cos } = Math",
        'import { half } from "../display/input.js"',
    ]) {
        assert.equal(fractions(text).length, 1, text)
    }
})
