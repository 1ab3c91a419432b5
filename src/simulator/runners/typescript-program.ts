// Spares DeviceScript's compiler the work that gives the same result every time.

/** The little of TypeScript's API that is used here. The compiler has its own copy, 4.9. */
interface SourceFile {
    fileName: string
    text: string
    isDeclarationFile: boolean
    /** TypeScript's note of where the file's imports lead, which depends on the project. */
    resolvedModules?: unknown
    /** DeviceScript's note of the file's place in the present compilation. */
    __ds_srcidx?: number
}

/** The compiler puts each of these questions about a node or a symbol many times. */
const QUESTIONS = ["getFullyQualifiedName", "getSymbolAtLocation", "getTypeAtLocation"] as const

type Question = (subject: object) => unknown

interface Program {
    getTypeChecker(): Record<(typeof QUESTIONS)[number], Question>
    getSourceFiles(): SourceFile[]
    getSemanticDiagnostics(file?: SourceFile): unknown[]
}

interface Host {
    readFile(name: string): string | undefined
    getSourceFile(name: string, ...rest: unknown[]): SourceFile
}

export interface TypeScript {
    createProgram(options: { host: Host }): Program
}

/** Other files cannot be shared: the compiler leaves notes all over those that hold code. */
const declarations = new Map<string, SourceFile>()

/** Parses declaration files once, and checks types only in files that are not `trusted`. */
export function createProgram(
    ts: TypeScript,
    options: { host: Host },
    trusted: (path: string) => boolean,
): Program {
    const { host } = options
    const parse = host.getSourceFile.bind(host)
    host.getSourceFile = (name, ...rest) => {
        // Without the project's path, so that memory does not grow with the number of projects.
        const key = name.replace(/.*node_modules/, "")
        const known = declarations.get(key)
        const isSame = known?.fileName === name && known.text === host.readFile(name)
        const file = isSame ? known : parse(name, ...rest)
        if (file.isDeclarationFile && trusted(name)) declarations.set(key, file)
        file.resolvedModules = file.__ds_srcidx = undefined
        return file
    }
    const program = ts.createProgram(options)
    const check = program.getSemanticDiagnostics
    program.getSemanticDiagnostics = () =>
        program.getSourceFiles().flatMap(file => (trusted(file.fileName) ? [] : check(file)))
    const checker = program.getTypeChecker()
    for (const name of QUESTIONS) checker[name] = remembering(checker[name])
    return program
}

function remembering(question: Question): Question {
    const answers = new Map<object, unknown>()
    return subject => {
        if (!answers.has(subject)) answers.set(subject, question(subject))
        return answers.get(subject)
    }
}
