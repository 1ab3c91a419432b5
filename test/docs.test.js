// The README and docs/: their links, their code, and the reference's list of names.

import assert from "node:assert/strict"
import { existsSync, readdirSync, readFileSync } from "node:fs"
import { dirname, join } from "node:path"
import { test } from "node:test"
import { runInNewContext } from "node:vm"
import ts from "typescript"
import { BLOCK, findWrongBlocks } from "./support/doc-blocks.js"
import { fileWith, midpoint, ROOT } from "./support/programs.js"

const README = join(ROOT, "README.md")
const PAGES = readdirSync(join(ROOT, "docs"))
    .filter(name => name.endsWith(".md"))
    .map(name => join(ROOT, "docs", name))

const read = file => readFileSync(file, "utf8").replaceAll("\r", "")
const proseOf = file => read(file).replace(BLOCK, "")

/** The relative links and pictures of a page. */
function linksOf(page) {
    const prose = proseOf(page).replace(/`[^`\n]*`/g, "")
    return [...prose.matchAll(/\]\((?!\w+:)([^)#]*)(?:#([^)]*))?\)/g)].map(
        ([link, path, anchor]) => ({ link, file: path ? join(dirname(page), path) : page, anchor }),
    )
}

/** As GitHub makes them from headings. */
function anchorsOf(page) {
    return [...proseOf(page).matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
        heading
            .toLowerCase()
            .replace(/[^\p{L}\p{N} _-]/gu, "")
            .replaceAll(" ", "-"),
    )
}

function findBrokenLinks(page) {
    return linksOf(page)
        .filter(
            ({ file, anchor }) =>
                !existsSync(file) || (anchor && !anchorsOf(file).includes(anchor)),
        )
        .map(({ link }) => link.slice(2, -1))
}

for (const page of [README, ...PAGES]) {
    test(`${page.slice(ROOT.length)} has sound links and code`, async () => {
        assert.deepEqual([...findBrokenLinks(page), ...(await findWrongBlocks(read(page)))], [])
    })
}

test("the README links to every page", () => {
    const linked = linksOf(README).map(({ file }) => file)
    assert.deepEqual(
        PAGES.filter(page => !linked.includes(page)),
        [],
    )
})

test("a link to a missing page, picture or heading is found", () => {
    const links = "[a](#whats-show) [b](page.md#show) [c](gone.md) ![](gone.png) [d](https://a.b)"
    const page = fileWith("page.md", `## What's \`show()\`\n${links}`)
    assert.deepEqual(findBrokenLinks(page), ["page.md#show", "gone.md", "gone.png"])
})

test("each kind of wrong block is found", async () => {
    const whole = 'import { pins } from "@dsboard/pico"\nimport { ERASE } from "midpoint-display"'
    const cases = [
        ["ts", `${whole}\nawait sleep(1)`, /Cannot find name 'sleep'/],
        ["sh", "npx midpoint font --out src/big.ts", /--size/],
        ["jsonc", '// src/a.gauge.json\n{ "panel": "ssd1306", "top": 5 }', /unknown key "top"/],
        [
            "ts",
            'import { runProgram } from "midpoint-display/simulator"\nrunProgram(5)',
            /'number'/,
        ],
        ["js", 'const { SSD1306 } = require("midpoint-display")', /Espruino has no destructuring/],
        ["js", 'await runProgram("src/main.ts"', /Unexpected token/],
        ["ts", "const red = display.color(0xff0000)"],
        ["ts", "display.drawDisc(1, 2, 3, red)", /^[^\n]*'drawDisc' does not exist/],
        ["ts", 'import { big } from "./big.js"', /Cannot find module '.\/big.js'/],
    ]
    const page = cases.map(([language, code]) => `\`\`\`${language}\n${code}\n\`\`\`\n`).join("")
    const expected = cases.map(([, , message]) => message).filter(Boolean)
    const wrong = await findWrongBlocks(page)
    assert.equal(wrong.length, expected.length, wrong.join("\n"))
    for (const [i, message] of expected.entries()) assert.match(wrong[i], message)
})

/** What the reference calls an instance of each class. A bus has only `borrow` for its users. */
const INSTANCES = {
    ...Object.fromEntries(
        ["SSD1306", "SH1106", "ST7735", "ST7789", "GC9A01"].map(driver => [driver, "display"]),
    ),
    Gauge: "gauge",
    PrebuiltGauge: "prebuiltGauge",
    Image: "image",
    SimulatedPanel: "panel",
    Picture: "picture",
}

/** The names in the first column of the reference's tables, such as "display.show" or "midpoint sim". */
function namesInReference() {
    const reference = read(join(ROOT, "docs/reference.md"))
    const namesIn = text =>
        [...text.matchAll(/^\| (`.*?) \|/gm)].flatMap(([, cell]) =>
            [...cell.matchAll(/(?<=^|, )`(?:await |new )?((?:midpoint )?[\w.]+)[ (`]/g)].map(
                ([, name]) => name,
            ),
        )
    const drawing = reference.split("### Drawing")[1].split("###")[0]
    return new Set([
        ...namesIn(reference),
        ...namesIn(drawing).map(method => method.replace("display.", "")),
    ])
}

/** The exports of DeviceScript, Node and the simulator, with their types and their classes' members. */
function declaredNames() {
    const entries = [
        "src/index.ts",
        "dist/device/runtimes/node/index.d.ts",
        "dist/host/simulator/index.d.ts",
    ].map(file => join(ROOT, file))
    const program = ts.createProgram(entries, {
        noLib: true,
        types: [],
        module: ts.ModuleKind.Preserve,
    })
    const checker = program.getTypeChecker()
    const isPublic = ({ name, valueDeclaration }) =>
        name[0] !== "_" &&
        !(
            ts.getCombinedModifierFlags(valueDeclaration) &
            ts.ModifierFlags.NonPublicAccessibilityModifier
        )
    return entries
        .map(file => checker.getSymbolAtLocation(program.getSourceFile(file)))
        .flatMap(module => checker.getExportsOfModule(module))
        .flatMap(symbol => {
            const instance = INSTANCES[symbol.name]
            const members = instance ? checker.getDeclaredTypeOfSymbol(symbol).getProperties() : []
            return [
                symbol.name,
                ...members.filter(isPublic).map(({ name }) => `${instance}.${name}`),
            ]
        })
}

test("the reference lists every command, export and public member, and nothing else", async () => {
    const { stdout } = await midpoint(["--help"])
    const commands = stdout.match(/(?<=^ {2})(?!help)\w+/gm).map(name => `midpoint ${name}`)
    // Node's Image is listed by its static method.
    const real = [...commands, ...declaredNames(), "bus.borrow"].map(name =>
        name === "Image" ? "Image.alloc" : name,
    )
    assert.deepEqual([...namesInReference()].sort(), [...new Set(real)].sort())
})

test("the reference lists every export of the Espruino module", () => {
    const exports = {}
    const board = { exports, process: { memory: () => ({ free: 9999 }) } }
    runInNewContext(read(join(ROOT, "dist/espruino/midpoint-display.js")), board)
    const listed = namesInReference()
    assert.ok(exports.SSD1306)
    assert.deepEqual(
        Object.keys(exports).filter(name => !listed.has(name)),
        [],
    )
})
