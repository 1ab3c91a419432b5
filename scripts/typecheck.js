// Strict type checks of the source for each place that it runs: DeviceScript, Node, Espruino, the page.

import { spawnSync } from "node:child_process"
import { dirname, resolve } from "node:path"
import ts from "typescript"

const PROJECTS = [
    "tsconfig.json",
    "src/tsconfig.json",
    "src/espruino/tsconfig.json",
    "src/cli/live/page/tsconfig.json",
]

// This writes DeviceScript's own packages into node_modules.
const built = spawnSync(
    process.execPath,
    ["node_modules/@devicescript/cli/devicescript", "build", "--quiet", "src/index.ts"],
    {
        stdio: "inherit",
    },
)
if (built.status !== 0) process.exit(1)

for (const project of PROJECTS) {
    const { config } = ts.readConfigFile(project, ts.sys.readFile)
    const { fileNames, options, errors } = ts.parseJsonConfigFileContent(
        config,
        ts.sys,
        resolve(dirname(project)),
    )
    // DeviceScript's packages come as source that is not strict, so tsc alone would report them.
    const found = [
        ...errors,
        ...ts.getPreEmitDiagnostics(ts.createProgram(fileNames, options)),
    ].filter(({ file }) => !file?.fileName.includes("/node_modules/@devicescript/"))
    process.stdout.write(ts.formatDiagnostics(found, ts.createCompilerHost(options)))
    console.log(`${project}: ${found.length} errors`)
    if (found.length > 0) process.exitCode = 1
}
