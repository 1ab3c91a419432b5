import { fileURLToPath } from "node:url"

/** The folder that holds this library's package.json, src/ and dist/. */
export const PACKAGE_ROOT = fileURLToPath(new URL("../..", import.meta.url))
