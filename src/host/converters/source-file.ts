// Writes a font or an icon as source code.

import { existsSync, mkdirSync, readFileSync, statSync, writeFileSync } from "node:fs"
import { basename, dirname, extname, resolve } from "node:path"
import { Script } from "node:vm"
import { FORMAT } from "../../device/text/generated.js"
import { CommandError } from "../errors.js"
import { decodeText } from "../text-file.js"
import { DEVICESCRIPT, ESPRUINO, type Fields, type MaskLayout } from "./format.js"

type Kind = "font" | "icon"

/** Begins every generated file. Only such a file is ever overwritten. */
const MARK = "// Made by midpoint"
/** What `require` finds both in modules/ and in a board's Storage. */
const MODULE_NAME = /^[\w.-]{1,28}$/
const HEX_LINE = /.{1,88}/g
const COMMENT_LINE = /\S.{0,93}(?= |$)|\S+/g

/** The file that a command is to write. Making one checks it, so that no work is done in vain. */
export class SourceFile {
    readonly layout: MaskLayout
    private readonly name: string
    private readonly stem: string

    constructor(
        private readonly kind: Kind,
        private readonly path: string,
        name?: string,
    ) {
        if (!/(?<!\.d)\.ts$|\.js$/.test(path))
            throw new CommandError(
                `--out must end in .ts, for DeviceScript and Node, or .js, for Espruino, not ${path}`,
            )
        this.layout = path.endsWith(".js") ? ESPRUINO : DEVICESCRIPT
        this.stem = basename(path, extname(path))
        if (this.layout === ESPRUINO && !MODULE_NAME.test(this.stem))
            throw new CommandError(
                `an Espruino module's name has at most 28 letters, digits, "_", "-" or ".", unlike "${this.stem}"`,
            )
        this.name = name ?? nameFrom(this.stem, kind)
        if (!canBeExported(this.name))
            throw new CommandError(
                `--name must be a variable's name in ASCII and no reserved word, such as big, not ${JSON.stringify(name)}`,
            )
        if (existsSync(path) && !isGenerated(path))
            throw new CommandError(
                `${path} exists, and neither midpoint font nor midpoint icon made it; choose another --out, or delete it`,
            )
    }

    /** Writes the file, and prints `summary` with how to use it. */
    write(source: string, notice: string, fields: Fields, summary: string): void {
        const head = [
            `${MARK} ${this.kind}, in format ${FORMAT}. Run that again rather than edit this.`,
            ...commentLines(`Source: ${source}\n${notice}`),
        ]
        const entries = Object.entries({ format: FORMAT, ...fields })
        const body = (this.layout === ESPRUINO ? asModule : asTypeScript)(this.name, entries)
        mkdirSync(dirname(this.path), { recursive: true })
        writeFileSync(this.path, `${head.join("\n")}\n\n${body}`)

        const bytes = Object.values(fields).reduce<number>(
            (sum, value) =>
                sum + (typeof value === "number" ? 0 : this.layout.stored(value.length)),
            0,
        )
        console.log(`${this.path}: ${summary}, ${bytes} bytes of flash`)
        this.printUsage()
    }

    private printUsage(): void {
        const { name, stem } = this
        if (this.layout === DEVICESCRIPT) {
            console.log(`  import { ${name} } from ${JSON.stringify(`./${stem}.js`)}`)
            return
        }
        console.log(`  var ${name} = require("${stem}").${name}`)
        if (basename(dirname(resolve(this.path))) !== "modules")
            console.error(
                "warning: require() finds it only in a folder modules/ beside the program",
            )
    }
}

function isGenerated(path: string): boolean {
    return statSync(path).isFile() && decodeText(readFileSync(path)).startsWith(MARK)
}

/** "big-digits" gives bigDigits, "24" gives font24, and "switch" gives iconSwitch. */
function nameFrom(stem: string, kind: Kind): string {
    const camelCase = (text: string): string =>
        text.replace(/[^\w$]+(.?)/g, (_, next: string) => next.toUpperCase())
    const plain = stem.normalize("NFD").replace(/\p{M}/gu, "")
    return canBeExported(camelCase(plain)) ? camelCase(plain) : camelCase(`${kind} ${plain}`)
}

function canBeExported(name: string): boolean {
    if (!/^[A-Za-z_$][\w$]*$/.test(name) || /^(hex|undefined|__proto__)$/.test(name)) return false
    try {
        // Only parsed, so that JavaScript itself says which words are reserved.
        new Script(`"use strict"; async () => { let ${name} }`)
        return true
    } catch {
        return false
    }
}

/** Others' text as comments in ASCII. The ">" keeps a line from being read as a compiler's directive. */
function commentLines(text: string): string[] {
    return text
        .split(/[\r\n]+/)
        .map(line => line.replace(/\s+/g, " ").replaceAll("©", "(c)"))
        .map(line =>
            line.replace(/[^ -~]/gu, other => `\\u{${other.codePointAt(0)?.toString(16)}}`),
        )
        .flatMap(line => line.match(COMMENT_LINE) ?? [])
        .map(line => `// > ${line.trimEnd()}`)
}

type Entries = [key: string, value: number | Uint8Array][]

function objectText(entries: Entries, literal: (bytes: Buffer) => string): string {
    const lines = entries.map(
        ([key, value]) =>
            `    ${key}: ${typeof value === "number" ? value : literal(Buffer.from(value))},\n`,
    )
    return `{\n${lines.join("")}}`
}

function asTypeScript(name: string, entries: Entries): string {
    const literal = (bytes: Buffer): string =>
        `hex\`\n${bytes.toString("hex").replace(HEX_LINE, "        $&\n")}    \``
    return `// DeviceScript keeps the bytes in flash because of this tag's name. Only Node runs it.
function hex(digits: unknown): unknown {
    return Buffer.from(\`\${digits}\`.split("\\n").join("").split(" ").join(""), "hex")
}

export const ${name} = ${objectText(entries, literal)}
`
}

function asModule(name: string, entries: Entries): string {
    // Without the brackets, Espruino would copy the string into variables as it defines the function.
    const literal = (bytes: Buffer): string => `function(){return("${bytes.toString("base64")}")}`
    return `// A function's source stays in flash, where the library reads it. Do not reformat it.
// prettier-ignore
exports.${name} = ${objectText(entries, literal)};
`
}
