// What build, sim and flash do with a program before they use it.

import { existsSync, readFileSync, statSync } from "node:fs"
import { ESPRUINO_MODULE, readSources } from "../simulator/espruino/sources.js"
import { decodeText } from "../text-file.js"
import { findEscapeWarnings } from "./espruino-escapes.js"

/** Prints warnings about a program. Returns the files to watch, apart from it and its modules. */
export async function prepareProgram(file: string): Promise<string[]> {
    // The command itself reports a missing file.
    if (!statSync(file, { throwIfNoEntry: false })?.isFile()) return []
    if (file.endsWith(".js")) await warnOfEscapes(file)
    return []
}

async function warnOfEscapes(program: string): Promise<void> {
    const files = readSources(program).files.filter(existsSync)
    for (const file of files.filter(path => path !== ESPRUINO_MODULE)) {
        for (const warning of await findEscapeWarnings(file, decodeText(readFileSync(file))))
            console.error(`warning: ${warning}`)
    }
}
