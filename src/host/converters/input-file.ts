import { readFileSync, statSync } from "node:fs"
import { createRequire } from "node:module"
import { CommandError, messageOf } from "../errors.js"

/** Inter, in every weight. */
export const DEFAULT_FONT = createRequire(import.meta.url).resolve(
    "inter-ui/variable/InterVariable.woff2",
)

/** More than the largest fonts for Chinese take. */
const MAX_MEGABYTES = 200

export function readInput(path: string): Buffer {
    const found = statSync(path, { throwIfNoEntry: false })
    if (!found) throw new CommandError(`there is no file ${path}`)
    if (!found.isFile()) throw new CommandError(`${path} is not a file`)
    if (found.size > MAX_MEGABYTES * 2 ** 20)
        throw new CommandError(`${path} is larger than the limit of ${MAX_MEGABYTES} MB`)
    return readFileSync(path)
}

/** Runs a library's reader, whose own errors do not name the file. */
export function reading<T>(path: string, read: () => T): T {
    try {
        return read()
    } catch (error) {
        if (error instanceof CommandError) throw error
        throw new CommandError(`${path} is damaged, or cannot be read: ${messageOf(error)}`)
    }
}
