// The files that a program is made from, found without a compiler.

import { dirname, join, resolve } from "node:path"
import { textOf } from "./text-file.js"

const COMMENT = /\/\/.*|\/\*[\s\S]*?\*\//g
const IMPORT = /\b(?:from|import)\s*["']([^"']+)["']/g
const REQUIRE = /require\(\s*["']([\w.-]+)["']\s*\)/g

/** What a DeviceScript file imports: packages by their names, and files by absolute paths. */
export function importsOf(file: string): { packages: string[]; files: string[] } {
    const names = [...textOf(file).replace(COMMENT, "").matchAll(IMPORT)].map(([, name]) => name)
    const paths = names.filter(name => name.startsWith("."))
    return {
        packages: names.filter(name => !paths.includes(name)),
        files: paths.map(path => resolve(dirname(file), path.replace(/(\.js)?$/, ".ts"))),
    }
}

/** The modules that some Espruino source requires. */
export function requiredIn(source: string): string[] {
    return [...source.matchAll(REQUIRE)].map(([, name]) => name)
}

/** Modules lie in `modules/` beside the program, as the Web IDE has it. */
export function modulePath(folder: string, name: string): string {
    return join(folder, "modules", `${name}.js`)
}

/** A program and all that it imports by path or requires, as absolute paths. Some may not exist. */
export function programFiles(program: string): string[] {
    const files = new Set([resolve(program)])
    const modulesOf = (file: string): string[] =>
        requiredIn(textOf(file)).map(name => resolve(modulePath(dirname(program), name)))
    // The loop also visits what is added during it.
    for (const file of files) {
        for (const used of program.endsWith(".js") ? modulesOf(file) : importsOf(file).files)
            files.add(used)
    }
    return [...files]
}
