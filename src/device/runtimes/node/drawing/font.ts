// DeviceScript's font, read from the source text that its installed toolchain holds.

import { readFileSync } from "node:fs"
import { createRequire } from "node:module"

const TOOLCHAIN = "@devicescript/cli/built/devicescript-cli.cjs"

let font: Uint8Array | undefined

export function loadFont(): Uint8Array {
    if (font) return font
    const bundle = readFileSync(createRequire(import.meta.url).resolve(TOOLCHAIN))
    const start = bundle.indexOf("export function font8(")
    const found = /hex\\?`([\da-f\s]+)/.exec(bundle.toString("latin1", start, start + 20_000))
    if (start < 0 || !found)
        throw new Error("text in Node needs the font of @devicescript/cli 2.16.4")
    font = Buffer.from(found[1].replace(/\s/g, ""), "hex")
    return font
}
