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

interface Settings {
    host: Host
}

export interface TypeScript {
    createProgram(settings: Settings): Program
    isExternalModule(file: SourceFile): boolean
    isModuleDeclaration(node: Node): boolean
}

interface Parsed {
    file: SourceFile
    /** Those of its nodes on which the compiler may leave notes. */
    nodes: Node[]
}

/** By name. Only trusted files, so that memory does not grow with the number of projects. */
const parsed = new Map<string, Parsed>()

/** Files that are `trusted` are parsed once, and are not checked for errors. */
export function createProgram(
    ts: TypeScript,
    settings: Settings,
    trusted: (path: string) => boolean,
): Program {
    const { host } = settings
    const parse = host.getSourceFile.bind(host)
    host.getSourceFile = (name, ...rest) => {
        const known = parsed.get(name)
        if (known && known.file.text === host.readFile(name)) return withoutNotes(known)
        if (known) forgetAnswers()
        const file = parse(name, ...rest)
        if (trusted(name)) parsed.set(name, { file, nodes: nodesOf(file) })
        return file
    }
    const program = ts.createProgram(settings)
    const checker = program.getTypeChecker()
    const files = program.getSourceFiles()
    const checked = files.filter(file => !parsed.has(file.fileName))
    // A user's file that adds to a module or to the globals can change what the library means.
    const isSealed = checked.every(
        file => ts.isExternalModule(file) && !file.statements.some(ts.isModuleDeclaration),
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

function nodesOf(file: SourceFile): Node[] {
    const nodes: Node[] = []
    const add = (node: Node): void => {
        nodes.push(node)
        node.forEachChild(add)
    }
    // Declarations get notes only on their enums' values, which depend on no other file.
    if (!file.isDeclarationFile) add(file)
    return nodes
}

function withoutNotes({ file, nodes }: Parsed): SourceFile {
    file.__ds_srcidx = undefined
    for (const node of nodes) {
        if (node.__ds_const_val !== undefined) node.__ds_const_val = undefined
        if (node.__ds_folded !== undefined) node.__ds_folded = undefined
    }
    return file
}
