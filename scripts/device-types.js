// Copies DeviceScript's own packages to dist/types, where types/tsconfig.devicescript.json looks for them.
// Its compiler holds them, and `devs build` writes them to node_modules, from where the next
// `npm install` removes them.

import { mkdirSync, writeFileSync } from "node:fs"
import { dirname } from "node:path"

const HEADER = `// @ts-nocheck: it is not written for strict checks
// From @devicescript/cli. Copyright (c) Microsoft Corporation, MIT licence.
`

/** Needs the compiled simulator. */
export async function writeDeviceTypes() {
    const { loadToolchain } = await import("../dist/host/toolchain/toolchain.js")
    const { compiler } = loadToolchain()
    const files = compiler.preludeFiles(compiler.resolveBuildConfig({ hwInfo: {} }))
    for (const [name, text] of Object.entries(files)) {
        // Each main.ts is its package's test program.
        if (!name.includes("/src/") || name.endsWith("/main.ts")) continue
        const path = name.replace("node_modules/@devicescript", "dist/types")
        mkdirSync(dirname(path), { recursive: true })
        writeFileSync(path, HEADER + text)
    }
}
