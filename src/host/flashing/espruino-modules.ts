// The modules that an Espruino program requires, and that a board needs beside it.

import { readFileSync } from "node:fs"
import { findModules } from "../simulator/espruino/sources.js"
import { decodeText } from "../text-file.js"

/** Where Espruino's own tools look. */
const LIBRARIES = ["https://www.espruino.com/modules", "https://banglejs.com/apps/modules"]
const DOWNLOAD_MS = 15_000

/** Each module's source by its name: from this package, from modules/ in `folder`, or the web. */
export async function gatherModules(
    program: string,
    folder: string,
    builtIn: string[],
): Promise<Map<string, string>> {
    const modules = new Map<string, string>()
    const seen = new Set(builtIn)
    const sources = [program]
    for (const source of sources) {
        const local = findModules(source, folder)
        for (const name of [...local.keys(), ...requiredBy(source)]) {
            if (seen.has(name)) continue
            seen.add(name)
            const path = local.get(name)
            const text = path ? decodeText(readFileSync(path)) : await download(name)
            if (text === undefined) {
                // No failure yet: it may be in the board's Storage, or never be reached.
                console.error(`warning: no module ${name} in ${folder}/modules, nor on the web`)
                continue
            }
            modules.set(name, text)
            sources.push(text)
        }
    }
    return modules
}

/** Strings are matched too, so that what looks like a comment in one is not taken for it. */
const TOKENS =
    /\brequire\(\s*["']([^"'\n]+)["']\s*\)|\/\/.*|\/\*[\s\S]*?\*\/|(["'`])(?:\\.|(?!\2)[^\\\n])*\2/g

function requiredBy(source: string): string[] {
    return [...source.matchAll(TOKENS)].map(([, name]) => name).filter(Boolean)
}

async function download(name: string): Promise<string | undefined> {
    const urls = /^https?:/.test(name)
        ? [name]
        : LIBRARIES.flatMap(library => [`${library}/${name}.min.js`, `${library}/${name}.js`])
    for (const url of urls) {
        const text = await fetch(url, { signal: AbortSignal.timeout(DOWNLOAD_MS) })
            .then(response => (response.ok ? response.text() : undefined))
            .catch(() => undefined)
        if (text === undefined) continue
        console.log(`downloaded ${url}`)
        return text
    }
    return undefined
}
