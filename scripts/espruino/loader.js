// How the module finds a part. A function for each would take five variables, so all parts are the
// cases of one, `__parts`. Espruino would have to read through all that comes before a case, so that
// function's source begins with an index, and the loader runs just one slice of it, which stays in flash.

import { parse } from "acorn"

/** With fewer variables free than this, loading a part lets the others go. A call needs about half. */
const SPARE_VARIABLES = 350

/**
 * The index is a string of numbers this wide: the source's length, then each part's start and
 * length. Spaces pad them, since a leading zero would make them octal.
 */
const DIGITS = 6

/**
 * A function with two scopes around it holds an array of them, which takes three variables. So parts
 * run outside the module's scope, and get what they need of it through `this`.
 */
const SHARED = ["__part", "__fresh", "__extends", "__orElse"]

/** `__part` keeps what it loads, and `__fresh` does not. */
export const LOADER = `
var __loaded = {}
var __shared = [${SHARED}]
var __run = new Function("")
function __part(number) { return __loaded[number] || /*@__NOINLINE__*/ __keep(number) }
function __keep(number) {
    var part = __fresh(number)
    if (process.memory().free < ${SPARE_VARIABLES}) __loaded = {}
    return __loaded[number] = part
}
function __fresh(number) {
    // Espruino keeps a function's source under this name. Once pretokenised, it no longer fits its index.
    var source = __parts["\\xffcod"]
    if (!source || +source.substr(1, ${DIGITS}) !== source.length) return __parts(number).call(__shared)
    number = ${1 + DIGITS} + ${2 * DIGITS} * number
    __run["\\xffcod"] = source.substr(
        +source.substr(number, ${DIGITS}), +source.substr(number + ${DIGITS}, ${DIGITS}))
    return __run.call(__shared)
}`

/** The source of `__parts`, from the body of each part's function. */
export function partsFunction(bodies) {
    const cases = bodies.map((body, number) => {
        const shared = SHARED.map((name, i) =>
            body.includes(name) ? `var ${name} = this[${i}];` : "",
        )
        return `case ${number}: return function () { ${shared.join("")} ${body} };`
    })
    return `function __parts(number) { switch (number) { ${cases.join("\n")} } }`
}

/** Writes the index into the minified module. */
export function withIndex(code) {
    const { body } = parse(code, { ecmaVersion: 5 }).body.find(
        node => node.type === "FunctionDeclaration" && node.body.body[0]?.cases,
    )
    const parts = body.body[0].cases.map(({ consequent }) => consequent[0].argument.body)
    const indexLength = DIGITS * (1 + 2 * parts.length) + '"";'.length
    const inside = ({ start, end }) => end - start - "{}".length
    const index = [
        indexLength + inside(body),
        ...parts.flatMap(part => [indexLength + part.start - body.start, inside(part)]),
    ].map(number => `${number}`.padStart(DIGITS))
    return `${code.slice(0, body.start + 1)}"${index.join("")}";${code.slice(body.start + 1)}`
}
