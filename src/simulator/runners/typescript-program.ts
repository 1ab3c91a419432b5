// Spares DeviceScript's compiler the work that gives the same result every time.

import {
    type Checker,
    forgetAnswers,
    type Node,
    rememberAnswers,
    type SourceFile,
} from "./checker-memory.js"

interface Program {
    getTypeChecker(): Checker
    getSourceFiles(): SourceFile[]
    getSemanticDiagnostics(file?: SourceFile): unknown[]
    /** Ours: see toolchain.ts. Two serve its search for a missing `await` or a stray `async`. */
    typeToCheck(expression: Node): unknown
    signatureToCheck(call: Node): unknown
    isString(expression: Node): boolean
}

interface Host {
    readFile(name: string): string | undefined
    getSourceFile(name: string, ...rest: unknown[]): SourceFile
}

export interface TypeScript {
    createProgram(options: { host: Host }): Program
}

/** By name. Only trusted files, so that memory does not grow with the number of projects. */
const parsed = new Map<string, SourceFile>()

/** Files that are `trusted` are parsed once, and are not checked for errors. */
export function createProgram(
    ts: TypeScript,
    options: { host: Host },
    trusted: (path: string) => boolean,
): Program {
    const { host } = options
    const parse = host.getSourceFile.bind(host)
    host.getSourceFile = (name, ...rest) => {
        const known = parsed.get(name)
        if (known && known.text === host.readFile(name)) return withoutNotes(known)
        if (known) forgetAnswers()
        const file = parse(name, ...rest)
        if (trusted(name)) parsed.set(name, file)
        return file
    }
    const program = ts.createProgram(options)
    const checker = program.getTypeChecker()
    const files = program.getSourceFiles()
    const checked = files.filter(file => !parsed.has(file.fileName))
    // A user's file that adds to a module or to the globals can change what the library means.
    const isSealed = checked.every(
        file => file.externalModuleIndicator && file.moduleAugmentations.length === 0,
    )
    const lasting = isSealed ? files.filter(file => parsed.has(file.fileName)) : []
    program.isString = rememberAnswers(checker, new Set(lasting))

    const check = program.getSemanticDiagnostics
    program.getSemanticDiagnostics = () => checked.flatMap(file => check(file))
    program.typeToCheck = expression =>
        checked.includes(expression.getSourceFile()) && checker.getTypeAtLocation(expression)
    program.signatureToCheck = call =>
        checked.includes(call.getSourceFile()) ? checker.getResolvedSignature(call) : undefined
    return program
}

function withoutNotes(file: SourceFile): SourceFile {
    const forget = (node: Node): void => {
        if (node.__ds_const_val !== undefined) node.__ds_const_val = undefined
        if (node.__ds_folded !== undefined) node.__ds_folded = undefined
        node.forEachChild(forget)
    }
    file.resolvedModules = file.__ds_srcidx = undefined
    // Declarations get notes only on their enums' values, which depend on no other file.
    if (!file.isDeclarationFile) forget(file)
    return file
}
