// A gauge's generated face records the files that it was made from, so that a stale one can be told
// without the converters.

import { createHash } from "node:crypto"
import { existsSync, readFileSync } from "node:fs"
import { dirname, join, parse, relative, resolve } from "node:path"
import { programFiles } from "./program-files.js"
import { textOf } from "./text-file.js"

/** Begins every generated file. Only such a file is ever overwritten. */
export const GENERATED_MARK = "// Made by midpoint"
const INPUT_LINE = /^\/\/ Input (\w+) (".*")$/gm

/** A face that a program uses. Its paths are absolute. */
export interface Face {
    file: string
    /** The description, and then any font and icon. */
    inputs: string[]
    /** What the file exports, if it is there. */
    name?: string
    /** False if the description is gone, since the face is then all that there is. */
    isStale: boolean
}

/** Git may change a text file's line endings, so those do not count. */
function digestOf(file: string): string {
    const bytes = existsSync(file) ? readFileSync(file, "latin1").replaceAll("\r", "") : ""
    return createHash("sha256").update(bytes, "latin1").digest("hex").slice(0, 16)
}

/** The comments by which a face records its inputs. Each path is a JSON string in ASCII. */
export function inputComments(face: string, files: string[]): string[] {
    return files.map(file => {
        const path = JSON.stringify(relative(dirname(face), file).replaceAll("\\", "/"))
        const ascii = path.replace(
            /[^ -~]/g,
            other => `\\u${other.charCodeAt(0).toString(16).padStart(4, "0")}`,
        )
        return `// Input ${digestOf(file)} ${ascii}`
    })
}

export function findFaces(program: string): Face[] {
    return programFiles(program)
        .slice(1)
        .flatMap(file => (existsSync(file) ? readFace(file) : missingFace(file, program)) ?? [])
}

/** What to tell someone who runs a program as it is. */
export function describeStale({ file, inputs }: Face): string {
    const [face, description] = [file, inputs[0]].map(path => relative(".", path))
    return `${face} is out of date, since ${description} or its font or icon has changed; "npx midpoint build" or "sim" makes it again`
}

/** NAME.gauge.json stands for a NAME.ts beside it, or for an Espruino module beside the program. */
function missingFace(file: string, program: string): Face | undefined {
    const folder = dirname(file.endsWith(".js") ? resolve(program) : file)
    const description = join(folder, `${parse(file).name}.gauge.json`)
    return existsSync(description) ? { file, inputs: [description], isStale: true } : undefined
}

/** Undefined if the file is no generated face. */
function readFace(face: string): Face | undefined {
    const text = textOf(face)
    if (!text.startsWith(`${GENERATED_MARK} gauge`)) return undefined
    const inputs = [...text.matchAll(INPUT_LINE)].map(([, digest, path]) => ({
        digest,
        file: resolve(dirname(face), JSON.parse(path)),
    }))
    const name = /^(?:export const |exports\.)([\w$]+)/m.exec(text)?.[1]
    if (!name || inputs.length === 0) return undefined
    const isStale =
        existsSync(inputs[0].file) && inputs.some(({ digest, file }) => digestOf(file) !== digest)
    return { file: face, inputs: inputs.map(({ file }) => file), name, isStale }
}
