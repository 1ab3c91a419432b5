// Writes a font, an icon or a gauge's face as source code.

import { existsSync, mkdirSync, writeFileSync } from "node:fs"
import { basename, dirname, extname, resolve } from "node:path"
import { Script } from "node:vm"
import { FORMAT } from "../../device/text/generated.js"
import { CommandError } from "../errors.js"
import { GENERATED_MARK } from "../faces.js"
import { textOf } from "../text-file.js"
import { ColorList, DEVICESCRIPT, ESPRUINO, type Fields, type MaskLayout } from "./format.js"

type Kind = "font" | "icon" | "gauge"

/** What `require` finds both in modules/ and in a board's Storage. */
const MODULE_NAME = /^[\w.-]{1,28}$/
const HEX_LINE = /.{1,88}/g
const COMMENT_LINE = /\S.{0,93}(?= |$)|\S+/g

/** The file that a command is to write. Making one checks it, so that no work is done in vain. */
export class SourceFile {
    readonly layout: MaskLayout
    readonly name: string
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
        if (existsSync(path) && !textOf(path).startsWith(GENERATED_MARK))
            throw new CommandError(
                `${path} exists, and midpoint did not generate it; choose another --out, or delete it`,
            )
    }

    /** Writes the file, and prints `summary` with how to use it. */
    write(source: string, notice: string, fields: Fields, summary: string): void {
        this.save(source, notice, fields)
        this.report(fields, summary)
    }

    /** `comments` are further lines of its head. */
    save(source: string, notice: string, fields: Fields, comments: string[] = []): void {
        const all = { format: FORMAT, ...fields }
        const head = [
            `${GENERATED_MARK} ${this.kind}, in format ${all.format}. Run that again rather than edit this.`,
            ...comments,
            ...commentLines(`Source: ${source}\n${notice}`),
        ]
        const body = (this.layout === ESPRUINO ? asModule : asTypeScript)(this.name, all)
        mkdirSync(dirname(this.path), { recursive: true })
        writeFileSync(this.path, `${head.join("\n")}\n\n${body}`)
    }

    report(fields: Fields, summary: string): void {
        console.log(`${this.path}: ${summary}, ${storedBytes(fields, this.layout)} bytes of flash`)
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

/** The room that all the tables among some fields take on the board. */
export function storedBytes(value: unknown, layout: MaskLayout): number {
    if (value instanceof Uint8Array) return layout.stored(value.length)
    const parts = typeof value === "object" ? Object.values(value as object) : []
    return parts.reduce((sum, part) => sum + storedBytes(part, layout), 0)
}

/** How a language writes what is not plain data. `indent` is that of the line on which it begins. */
interface Literals {
    bytes(bytes: Buffer, indent: string): string
    colors(calls: string): string
}

/** Fields hold only numbers and bytes, so no text of the user's can become code. */
function literalOf(value: Fields[string], literals: Literals, indent = ""): string {
    if (typeof value === "number") return `${value}`
    if (value instanceof Uint8Array) return literals.bytes(Buffer.from(value), indent)
    if (value instanceof ColorList) {
        const digits = value.colors.map(rgb => rgb.toString(16).padStart(6, "0"))
        return literals.colors(digits.map(rgb => `display.color(0x${rgb})`).join(", "))
    }
    if (Array.isArray(value))
        return `[${value.map(item => literalOf(item, literals, indent)).join(", ")}]`
    const inner = `${indent}    `
    const lines = Object.entries(value).map(
        ([key, field]) => `${inner}${key}: ${literalOf(field, literals, inner)},\n`,
    )
    return `{\n${lines.join("")}${indent}}`
}

function asTypeScript(name: string, fields: Fields): string {
    const literals: Literals = {
        bytes: (bytes, indent) =>
            `hex\`\n${bytes.toString("hex").replace(HEX_LINE, `${indent}    $&\n`)}${indent}\``,
        colors: calls => `(display: { color(rgb: number): number }) => [${calls}]`,
    }
    return `// DeviceScript keeps the bytes in flash because of this tag's name. Only Node runs it.
function hex(digits: unknown): unknown {
    return Buffer.from(\`\${digits}\`.split("\\n").join("").split(" ").join(""), "hex")
}

export const ${name} = ${literalOf(fields, literals)}
`
}

function asModule(name: string, fields: Fields): string {
    const literals: Literals = {
        // Without the brackets, Espruino would copy the string into variables as it defines the function.
        bytes: bytes => `function(){return("${bytes.toString("base64")}")}`,
        colors: calls => `function(display){return [${calls}]}`,
    }
    return `// A function's source stays in flash, where the library reads it. Do not reformat it.
// prettier-ignore
exports.${name} = ${literalOf(fields, literals)};
`
}
