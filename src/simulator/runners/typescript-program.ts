// Spares DeviceScript's compiler the work that gives the same result every time.

/** The little of TypeScript's API that is used here. The compiler has its own copy, 4.9. */
interface Node {
    getSourceFile(): SourceFile
    forEachChild(visit: (child: Node) => void): void
    /** DeviceScript's notes, which hold for one compilation. */
    __ds_const_val?: unknown
    __ds_folded?: unknown
}

interface SourceFile extends Node {
    fileName: string
    text: string
    isDeclarationFile: boolean
    /** TypeScript's note of where the file's imports lead, which depends on the project. */
    resolvedModules?: unknown
    __ds_srcidx?: number
}

/** The compiler puts each of these questions about a node or a symbol many times. */
const QUESTIONS = ["getFullyQualifiedName", "getSymbolAtLocation", "getTypeAtLocation"] as const

type Question = (subject: object) => unknown

interface Program {
    getTypeChecker(): Record<(typeof QUESTIONS)[number], Question>
    getSourceFiles(): SourceFile[]
    getSemanticDiagnostics(file?: SourceFile): unknown[]
    /** Ours, for the compiler's search for a missing `await`: see toolchain.ts. */
    typeToCheck(expression: Node): unknown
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
        const file = parse(name, ...rest)
        if (trusted(name)) parsed.set(name, file)
        return file
    }
    const program = ts.createProgram(options)
    const checker = program.getTypeChecker()
    for (const name of QUESTIONS) checker[name] = remembering(checker[name])

    const checked = program.getSourceFiles().filter(file => !trusted(file.fileName))
    const check = program.getSemanticDiagnostics
    program.getSemanticDiagnostics = () => checked.flatMap(file => check(file))
    program.typeToCheck = expression =>
        checked.includes(expression.getSourceFile()) && checker.getTypeAtLocation(expression)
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

function remembering(question: Question): Question {
    const answers = new Map<object, unknown>()
    return subject => {
        if (!answers.has(subject)) answers.set(subject, question(subject))
        return answers.get(subject)
    }
}
