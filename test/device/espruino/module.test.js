// The built module must keep to what Espruino has. Node accepts far more, so running it proves little.

import assert from "node:assert/strict"
import { readFileSync } from "node:fs"
import { test } from "node:test"
import { parse } from "acorn"
import { transformSync } from "esbuild"

const source = readFileSync(
    new URL("../../../dist/espruino/midpoint-display.js", import.meta.url),
    "utf8",
)

const GLOBALS =
    `Array Error Function Graphics I2C1 Math Object Promise SPI Uint16Array Uint32Array Uint8Array
    arguments atob console digitalWrite exports setTimeout global JSON process`.split(/\s+/)
/** The members of JavaScript's own classes that the module may use, each known to be in Espruino. */
const MEMBERS =
    `abs apply assign buffer call charAt catch charCodeAt every substr concat create floor forEach indexOf isArray join keys
    length log map max min prototype push shift slice split toString ceil name reject resolve set stringify then`.split(
        /\s+/,
    )
/** Fields of a face and of a zone, which only share a name with a built-in. */
const OWN_FIELDS = ["fixed", "from"]
const BUILT_IN = new Set(
    [
        Array,
        Function,
        JSON,
        Math,
        Number,
        Object,
        Promise,
        String,
        Object.getPrototypeOf(Uint8Array),
    ]
        .flatMap(builtIn => [builtIn, builtIn.prototype ?? {}])
        .flatMap(Object.getOwnPropertyNames),
)

function* nodesOf(node, parent) {
    yield [node, parent]
    for (const child of Object.values(node).flat()) if (child?.type) yield* nodesOf(child, node)
}

/** A function's own nodes, without those of the functions in it. */
function* ownNodes(node, parent) {
    yield [node, parent]
    if (/Function/.test(node.type)) return
    for (const child of Object.values(node).flat()) if (child?.type) yield* ownNodes(child, node)
}

/** Espruino declares a `var` only when it runs. Before that, an assignment changes an outer variable. */
function leaks(scope) {
    const nodes = [...ownNodes(scope.body, scope)]
    const parents = new Map(nodes)
    const ranges = (scope.params ?? []).map(({ name }) => ({ name, from: 0, to: scope.end }))
    for (const [node, parent] of nodes.filter(([node]) => node.type === "VariableDeclaration")) {
        const statement = parent.init === node ? parent : node
        const block = parents.get(statement)
        const to = Array.isArray(block.body) ? block.end : statement.end
        for (const { id } of node.declarations) ranges.push({ name: id.name, from: id.start, to })
    }
    return nodes.filter(([node, parent]) => {
        if (
            node.type !== "Identifier" ||
            parent.key === node ||
            (parent.property === node && !parent.computed)
        )
            return false
        const own = ranges.filter(({ name }) => name === node.name)
        const isCaught = nodes.some(
            ([clause]) =>
                clause.param?.name === node.name &&
                clause.start < node.start &&
                node.end < clause.end,
        )
        return (
            own.length > 0 &&
            !isCaught &&
            !own.some(({ from, to }) => from <= node.start && node.end <= to)
        )
    })
}

/** What Espruino would refuse. ES5 already rules out async, destructuring, defaults, spread and `?.`. */
function problems(text) {
    const found = []
    const nodes = [...nodesOf(parse(text, { ecmaVersion: 5 }))]
    for (const [node, parent] of nodes) {
        if (/Function/.test(node.type) && leaks(node).length > 0)
            found.push(`a hoisted var in ${text.substr(node.start, 60)}`)
        // Only round bounds may be that large, for Espruino reads long literals inexactly.
        if (node.type === "Literal" && node.value > 2 ** 53 && !/^1e\d+$/.test(node.raw))
            found.push(node.raw)
        if (node.type === "LabeledStatement") found.push("a label")
        if (node.type === "FunctionDeclaration" && parent.type !== "Program") {
            const before = parent.body
                .slice(0, parent.body.indexOf(node))
                .filter(statement => statement.type !== "FunctionDeclaration")
                .flatMap(statement => [...nodesOf(statement)])
            if (before.some(([earlier]) => earlier.name === node.id.name))
                found.push("a hoisted function")
        }
        if (node.property?.name === "on") found.push("`on`, which every object has there")
        // The minifier gives the module's own names one or two letters.
        if (node.type !== "Identifier" || node.name.length <= 2 || parent.key === node) continue
        const isMember = parent.property === node && !parent.computed
        if (
            isMember
                ? BUILT_IN.has(node.name) && ![...MEMBERS, ...OWN_FIELDS].includes(node.name)
                : !GLOBALS.includes(node.name)
        ) {
            found.push(node.name)
        }
    }
    return found
}

test("the module uses no syntax or built-in that Espruino lacks", () => {
    assert.deepEqual(problems(source), [])
})

test("the check finds what Espruino lacks", () => {
    for (const text of [
        "async function f() {}",
        "var [a] = b",
        "function f(a = 1) {}",
        "f(...a)",
        "a?.b",
    ]) {
        assert.throws(() => problems(text), SyntaxError)
    }
    for (const text of [
        "a: for (;;) f()",
        "function f(a) { if (a) { var b } else b = 1 }",
        "function f() { g(); function g() {} }",
        "new RangeError()",
        "a /= 9134385233318143e31",
        "Math.imul(a, b)",
        "a.isInteger(b)",
        "a.on()",
    ]) {
        assert.equal(problems(text).length, 1, text)
    }
})

const program = parse(source, { ecmaVersion: 5 })
/** The function that holds the parts: an index, and then a `switch`. */
const parts = program.body.find(node => node.body?.body?.[1]?.cases)

test("the index finds each part within the source of the function that holds them", () => {
    const inside = block => source.slice(block.start + 1, block.end - 1)
    const [index, { cases }] = parts.body.body
    const [length, ...places] = index.expression.value.match(/.{6}/g).map(Number)
    assert.equal(length, inside(parts.body).length)
    assert.equal(places.length, 2 * cases.length)
    assert.doesNotMatch(index.expression.value.match(/.{6}/g).join(), /\b0\d/, "octal on Espruino")
    for (const { test: number, consequent } of cases) {
        const [start, count] = places.slice(2 * number.value)
        assert.equal(inside(parts.body).substr(start, count), inside(consequent[0].argument.body))
    }
})

test("no part names anything of the module's scope, which it runs without", () => {
    const declared = program.body.flatMap(node => node.declarations ?? node).filter(node => node.id)
    const names = ["exports", ...declared.map(({ id }) => id.name)]
    // `define` replaces only the names that the code itself does not declare.
    const define = Object.fromEntries(names.map(name => [name, "OUTSIDE"]))
    const { code } = transformSync(
        `use(function (${parts.params[0].name}) ${source.slice(parts.body.start, parts.body.end)})`,
        { define },
    )
    assert.deepEqual(code.match(/.*OUTSIDE.*/g), null)
})

// A stock ESP32 with an ST7735 has little margin. Before raising these, run the Pico's tests.
test("what stays in variables is bounded: the module's own functions and names", () => {
    const resident = program.body.filter(node => node !== parts).flatMap(node => [...nodesOf(node)])
    const functions = resident.filter(([node]) => /Function/.test(node.type))
    const names = program.body.flatMap(node => node.declarations ?? [])
    assert.ok(functions.length <= 88, `${functions.length} functions`)
    assert.ok(names.length <= 12, `${names.length} names`)
})
