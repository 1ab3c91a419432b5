// Checks the blocks of code on a page of the docs, as files of one project.
//
// - A ```ts block that imports both a board's pins and this library is a whole program. Any other is a
//   fragment, which may also use the names of earlier blocks on its page, and those of HEAD.
// - A block that imports from "node:" or uses the simulator is for Node. Any other ```js is Espruino's.
// - A block whose first line is "// src/NAME" is that file. A gauge's description gets its face.
// - A "npx midpoint font" or "icon" line is run if a block uses the file that it writes.

import { cpSync, mkdirSync, symlinkSync, writeFileSync } from "node:fs"
import { dirname, join, parse as parsePath } from "node:path"
import { parse } from "acorn"
import * as library from "midpoint-display"
import ts from "typescript"
import { DEFAULT_FONT } from "../../dist/host/converters/input-file.js"
import { findLacks } from "../../dist/host/project/espruino-syntax.js"
import { callCompiler } from "../../dist/host/toolchain/compiler.js"
import { command } from "./commands.js"
import { folderWith, ROOT } from "./programs.js"

export const BLOCK = /^ *```(\w*)\n(.*?)^ *```/gms

const HEAD = `import { gpio, sleep } from "@devicescript/core"
import { pins } from "@dsboard/pico"
import { i2cBus, spiBus, ${Object.keys(library).filter(name => name !== "Image")} } from "midpoint-display"`
const DISPLAY = `import { gpio } from "@devicescript/core"
import { GC9A01, spiBus } from "midpoint-display"
export const display = new GC9A01(spiBus({ sck: gpio(18), mosi: gpio(19), dc: gpio(20) }))`

const FOR_NODE = /"node:|midpoint-display\/simulator|runProgram/
const CONVERTER = /^npx midpoint ((?:font|icon) .*--out (\S+).*?)(?: +#.*)?$/gm
/** The fonts and pictures that a page names are the reader's own, so these stand in for them. */
const INPUT_FILE = /[\w/.-]+\.(svg|png|ttf|otf|woff2?)\b/g
const PICTURE = join(ROOT, "test/host/converters/fixtures/steps.svg")

const isWhole = code => code.includes('"@dsboard/') && code.includes('"midpoint-display"')

function write(folder, name, text) {
    mkdirSync(dirname(join(folder, name)), { recursive: true })
    writeFileSync(join(folder, name), text)
}

function standInForInputs(text, folder) {
    for (const [name, kind] of text.matchAll(INPUT_FILE))
        cpSync(/svg|png/.test(kind) ? PICTURE : DEFAULT_FONT, join(folder, name))
}

async function run(folder, words) {
    const { error, printed } = await command(folder, words)
    if (error) throw new Error(printed + error.message)
}

async function runConverters(script, page, folder) {
    for (const [, line, out] of script.matchAll(CONVERTER)) {
        if (!page.includes(`"./${parsePath(out).name}.js"`)) continue
        standInForInputs(line, folder)
        const words = line.match(/"[^"]*"|\S+/g).map(word => word.replaceAll('"', ""))
        await run(folder, words)
    }
}

function identifiersIn(node, found = new Set()) {
    if (ts.isIdentifier(node)) found.add(node.text)
    node.forEachChild(child => void identifiersIn(child, found))
    return found
}

/** The names that a statement declares or imports. */
function namesOf(node) {
    if (node.name && ts.isIdentifier(node.name) && !ts.isImportClause(node)) return [node.name.text]
    const parts =
        node.declarationList?.declarations ??
        node.elements ??
        [node.importClause, node.namedBindings, node.name].filter(Boolean)
    return parts.flatMap(namesOf)
}

/** The DeviceScript blocks of a page. Each becomes a module that exports all that it declares. */
class Modules {
    /** For each name so far, the line with which a later block gets it. */
    imports = new Map([["display", 'import { display } from "./head.js"']])

    constructor(folder) {
        write(folder, "src/head.ts", DISPLAY)
        this.add("head", HEAD)
    }

    /** Gives the module's text. What it takes from earlier blocks goes before its first line. */
    add(name, code) {
        const tree = ts.createSourceFile("block.ts", code, ts.ScriptTarget.Latest)
        const own = new Set(tree.statements.flatMap(namesOf))
        const head = [...identifiersIn(tree)]
            .filter(used => !isWhole(code) && !own.has(used) && this.imports.has(used))
            .map(used => `${this.imports.get(used)};`)
        for (const statement of tree.statements.toReversed()) {
            const from = statement.moduleSpecifier?.text
            const isNamespace = statement.importClause?.namedBindings?.name
            for (const each of namesOf(statement)) {
                const what = isNamespace ? `* as ${each}` : `{ ${each} }`
                this.imports.set(each, `import ${what} from "${from ?? `./${name}.js`}"`)
            }
            const at = statement.getStart(tree)
            if (!from && namesOf(statement).length > 0 && !code.startsWith("export ", at))
                code = `${code.slice(0, at)}export ${code.slice(at)}`
        }
        return head.join("") + code
    }
}

async function compileForBoard(folder, file) {
    const { error } = await callCompiler("buildPlain", [join(folder, file)])
    if (error) throw new Error(error)
}

async function compileForNode(folder, file) {
    const config = { extends: join(ROOT, "types/tsconfig.node.json"), include: [file] }
    write(folder, "tsconfig.json", JSON.stringify(config))
    await run(folder, ["typecheck", "."])
}

function parseScript(file, code) {
    const isNode = FOR_NODE.test(code)
    const lacks = isNode ? [] : findLacks(file, code)
    if (lacks.length > 0) throw new Error(lacks.join("\n"))
    parse(code, { ecmaVersion: "latest", sourceType: isNode ? "module" : "script" })
}

/** A message for each block of the page that is wrong. Its line numbers are the page's. */
export async function findWrongBlocks(page) {
    const folder = folderWith({ "devsconfig.json": "{}" })
    mkdirSync(join(folder, "node_modules"))
    symlinkSync(ROOT, join(folder, "node_modules/midpoint-display"), "junction")
    const modules = new Modules(folder)
    const fragments = []
    const wrong = []
    const noteFor = line => error => wrong.push(`the block at line ${line}: ${error.message}`)

    async function check(language, code, line) {
        const file = /^\/\/ (src\/\S+)\n/.exec(code)?.[1] ?? `src/block-${line}.${language}`
        const placed = "\n".repeat(line) + code
        if (language === "sh") await runConverters(code, page, folder)
        else if (language === "js") parseScript(file, placed)
        else if (file.endsWith(".gauge.json")) {
            write(folder, file, placed)
            standInForInputs(code, join(folder, "src"))
            await run(folder, ["gauge", file])
        } else if (language === "ts" && FOR_NODE.test(code)) {
            write(folder, file, placed)
            await compileForNode(folder, file)
        } else if (language === "ts") {
            write(folder, file, modules.add(parsePath(file).name, placed))
            if (isWhole(code)) await compileForBoard(folder, file)
            else fragments.push({ file, line })
        }
    }

    for (const { 1: language, 2: code, index } of page.matchAll(BLOCK)) {
        const line = page.slice(0, index).split("\n").length
        await check(language, code, line).catch(noteFor(line))
    }
    if (fragments.length === 0) return wrong

    // One compilation serves for all, unless one is wrong, or together they are too large or share a pin.
    const imports = fragments.map(({ file }) => `import "./${parsePath(file).name}.js"\n`)
    write(folder, "src/fragments.ts", imports.join(""))
    await compileForBoard(folder, "src/fragments.ts").catch(async () => {
        for (const { file, line } of fragments)
            await compileForBoard(folder, file).catch(noteFor(line))
    })
    return wrong
}
