import { existsSync } from "node:fs"
import { join, relative, resolve } from "node:path"
import ts from "typescript"
import { CommandError } from "../errors.js"
import { withHint } from "../toolchain/hints.js"

/** Prints the errors of a folder's tsconfig.json, and says whether there were none. */
export function checkTypes(folder: string): boolean {
    const file = join(folder, "tsconfig.json")
    if (!existsSync(file))
        throw new CommandError(`there is no ${file}; "npx midpoint init" writes the usual ones`)
    const { config, error } = ts.readConfigFile(file, ts.sys.readFile)
    const { fileNames, options, errors } = ts.parseJsonConfigFileContent(
        config,
        ts.sys,
        resolve(folder),
        undefined,
        resolve(file),
    )
    // With a faulty config, all that follows from it would be reported too.
    const faults = error ? [error] : errors
    const found = faults.length > 0 ? faults : findErrors(ts.createProgram(fileNames, options))
    const host = ts.createCompilerHost(options)
    // Only DeviceScript comes with built-ins of its own, in place of TypeScript's.
    const isDeviceScript = options.lib?.length === 0
    for (const each of found)
        console.log(withHint(ts.formatDiagnostic(each, host).trimEnd(), isDeviceScript))
    console.log(`${file}: ${found.length === 1 ? "1 error" : `${found.length} errors`}`)
    return found.length === 0
}

/** Packages that come as source, as DeviceScript's do, are not the user's to fix. */
function findErrors(program: ts.Program): readonly ts.Diagnostic[] {
    const own = program
        .getSourceFiles()
        .filter(({ fileName }) => !relative(".", fileName).includes("node_modules"))
    return ts.sortAndDeduplicateDiagnostics([
        ...program.getOptionsDiagnostics(),
        ...program.getGlobalDiagnostics(),
        ...own.flatMap(source => ts.getPreEmitDiagnostics(program, source)),
    ])
}
