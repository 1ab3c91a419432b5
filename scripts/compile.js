// Builds dist/: the Node code, the live view's page, the shims for Espruino and the Espruino module.

import { execFileSync } from "node:child_process"
import { chmodSync, cpSync, mkdirSync, rmSync, writeFileSync } from "node:fs"
import { build } from "esbuild"
import ts from "typescript"
import { writeDeviceTypes } from "./device-types.js"
import { buildEspruinoModule } from "./espruino/module.js"

rmSync("dist", { recursive: true, force: true })
execFileSync(process.execPath, ["node_modules/typescript/bin/tsc", "-p", "src", "--noCheck"], {
    stdio: "inherit",
})
chmodSync("dist/host/cli/midpoint.js", 0o755)
await writeDeviceTypes()

await build({
    entryPoints: ["src/host/live/page/page.ts"],
    bundle: true,
    format: "esm",
    outdir: "dist/host/live/page",
})
for (const name of ["index.html", "style.css"])
    cpSync(`src/host/live/page/${name}`, `dist/host/live/page/${name}`)

for (const [entry, file] of Object.entries({ index: "shims", emulated: "emulated" })) {
    const shims = await build({
        entryPoints: [`src/host/simulator/espruino/shims/${entry}.ts`],
        bundle: true,
        format: "esm",
        write: false,
    })
    const es5 = ts.transpileModule(shims.outputFiles[0].text, {
        compilerOptions: { target: "es5" },
    })
    writeFileSync(`dist/host/simulator/espruino/${file}.js`, es5.outputText)
}

// Last, because scripts/setup.js takes this file as the sign of a finished build.
mkdirSync("dist/espruino")
writeFileSync("dist/espruino/midpoint-display.js", await buildEspruinoModule())
