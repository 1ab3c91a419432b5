// Tells DeviceScript's files and this library's from the user's.

import { join, resolve } from "node:path"
import { PACKAGE_ROOT } from "../package-root.js"

/** One of DeviceScript's own packages, which exist only in the compiler's memory. */
export const BUILT_IN = /.*\/(node_modules\/@devicescript\/.*)/

export function slashes(path: string): string {
    return path.replaceAll("\\", "/")
}

/** A file's path within this library's src/, if it is there. */
export function libraryPath(path: string): string | undefined {
    const [absolute, sources] = [resolve(path), join(PACKAGE_ROOT, "src/")].map(slashes)
    return absolute.startsWith(sources) ? absolute.slice(sources.length) : undefined
}

export function isLibraryFile(path: string): boolean {
    return BUILT_IN.test(slashes(resolve(path))) || libraryPath(path) !== undefined
}
