import { existsSync, readFileSync } from "node:fs"
import { dirname, join } from "node:path"
import { PACKAGE_ROOT } from "../../package-root.js"
import { modulePath, requiredIn } from "../../program-files.js"
import { decodeText } from "../../text-file.js"

export const LIBRARY = "midpoint-display"
export const ESPRUINO_MODULE = join(PACKAGE_ROOT, "dist/espruino/midpoint-display.js")

export interface Sources {
    program: string
    /** Each module's text, by its name. */
    modules: Map<string, string>
    /** The paths of them all, and of the required modules that are not there. */
    files: string[]
}

export function readSources(file: string): Sources {
    const read = (path: string): string => decodeText(readFileSync(path))
    const program = read(file)
    const paths = findModules(program, dirname(file))
    const modules = new Map([...paths].map(([name, path]) => [name, read(path)]))
    const required = [program, ...modules.values()].flatMap(text => modulesIn(text, dirname(file)))
    return { program, modules, files: [file, ...required.map(([, path]) => path)] }
}

/** This library, and the modules that lie in `modules/` beside the program, as the Web IDE has it. */
export function findModules(
    source: string,
    folder: string,
    found = new Map<string, string>(),
): Map<string, string> {
    for (const [name, path] of modulesIn(source, folder)) {
        if (found.has(name) || !existsSync(path)) continue
        found.set(name, path)
        findModules(readFileSync(path, "utf8"), folder, found)
    }
    return found
}

function modulesIn(source: string, folder: string): [name: string, path: string][] {
    return requiredIn(source).map(name => [
        name,
        name === LIBRARY ? ESPRUINO_MODULE : modulePath(folder, name),
    ])
}
