// A gauge's generated face records the files that it was made from, so that a stale one can be told
// without the converters.

import { createHash } from "node:crypto"
import { existsSync, readFileSync } from "node:fs"
import { dirname, relative, resolve } from "node:path"
import { decodeText } from "./text-file.js"

/** Begins every generated file. Only such a file is ever overwritten. */
export const GENERATED_MARK = "// Made by midpoint"
const INPUT_LINE = /^\/\/ Input (\w+) (".*")$/gm

export interface FaceInputs {
    /** Absolute paths: the description, and then any font and icon. */
    files: string[]
    /** What the face's file exports. */
    name: string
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

/** Undefined if the file is no generated face. */
export function readFaceInputs(face: string): FaceInputs | undefined {
    const text = existsSync(face) ? decodeText(readFileSync(face)) : ""
    if (!text.startsWith(`${GENERATED_MARK} gauge`)) return undefined
    const inputs = [...text.matchAll(INPUT_LINE)].map(([, digest, path]) => ({
        digest,
        file: resolve(dirname(face), JSON.parse(path)),
    }))
    const name = /^(?:export const |exports\.)([\w$]+)/m.exec(text)?.[1]
    if (!name || inputs.length === 0) return undefined
    const isStale =
        existsSync(inputs[0].file) && inputs.some(({ digest, file }) => digestOf(file) !== digest)
    return { files: inputs.map(({ file }) => file), name, isStale }
}
