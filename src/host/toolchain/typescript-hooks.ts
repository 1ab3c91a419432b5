// Node's module hooks for register.ts. They find and read .ts files as DeviceScript's compiler does.

import { existsSync, readFileSync } from "node:fs"
import type { LoadHook, ResolveHook } from "node:module"
import { fileURLToPath } from "node:url"
import { decodeText } from "../text-file.js"

const isTypeScript = (url = ""): boolean => /^file:[^?#]*\.ts([?#]|$)/.test(url)

/** "./screen", "./screen.js" and "./screen.ts" all find screen.ts. */
export const resolve: ResolveHook = (specifier, context, next) => {
    const { parentURL } = context
    if (specifier.startsWith("@devicescript/") && isTypeScript(parentURL))
        throw new Error(
            `${fileURLToPath(parentURL as string)} imports ${specifier}, which only a board has; ` +
                "keep the drawing in a file that imports only midpoint-display, or test it with runProgram",
        )
    if (!specifier.startsWith(".") || !parentURL?.startsWith("file:"))
        return next(specifier, context)
    const exists = (name: string): boolean => existsSync(new URL(name, parentURL))
    if (specifier.endsWith(".js") && exists(specifier)) return next(specifier, context)
    const source = [`${specifier.replace(/\.js$/, "")}.ts`, `${specifier}/index.ts`].find(exists)
    return next(source ?? specifier, context)
}

/** A .ts file is a module, whatever "type" its package.json has. */
export const load: LoadHook = async (url, context, next) => {
    if (!isTypeScript(url)) return next(url, context)
    // Only now, so that tests which import no such file do not wait for it.
    const { default: ts } = await import("typescript")
    const fileName = fileURLToPath(url)
    const { outputText, diagnostics } = ts.transpileModule(decodeText(readFileSync(fileName)), {
        fileName,
        reportDiagnostics: true,
        compilerOptions: {
            target: ts.ScriptTarget.ES2022,
            module: ts.ModuleKind.ES2022,
            useDefineForClassFields: false,
            inlineSourceMap: true,
        },
    })
    if (diagnostics?.length)
        throw new SyntaxError(ts.formatDiagnostics(diagnostics, ts.createCompilerHost({})))
    return { format: "module", source: outputText, shortCircuit: true }
}
