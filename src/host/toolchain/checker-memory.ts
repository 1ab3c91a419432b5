// Asking TypeScript what each name means is most of a compilation. DeviceScript's compiler asks
// many times over, and about the same library files in every program, so the answers are kept. That
// makes a compilation after a save three times as quick. Only TypeScript's public API is used.

export interface SourceFile extends Node {
    fileName: string
    text: string
    isDeclarationFile: boolean
    statements: Node[]
    /** DeviceScript's note, which holds for one compilation. */
    __ds_srcidx?: number
}

export interface Node {
    getSourceFile(): SourceFile
    forEachChild(visit: (child: Node) => void): void
    /** DeviceScript's notes, which hold for one compilation. */
    __ds_const_val?: unknown
    __ds_folded?: unknown
}

interface Meaning {
    flags: number
}

/** The little of TypeScript's checker that is used here. The compiler has its own copy, 4.9. */
export interface Checker {
    getFullyQualifiedName(symbol: Meaning): string
    getSymbolAtLocation(node: Node): Meaning | undefined
    getExportSymbolOfSymbol(symbol: Meaning): Meaning
    getTypeAtLocation(node: Node): { flags: number }
    getResolvedSignature(call: Node): unknown
}

/** SymbolFlags.Transient: a symbol that one checker has made for itself. */
const TRANSIENT = 1 << 25
/** TypeFlags.StringLike. */
const STRING_LIKE = 0x18000084

const names = new WeakMap<Meaning, string>()
let meanings = new WeakMap<Node, Meaning>()
let strings = new WeakMap<Node, boolean>()

/** For when a library file has changed. */
export function forgetAnswers(): void {
    meanings = new WeakMap()
    strings = new WeakMap()
}

/**
 * Makes a checker remember its answers, beyond this program for the files that are `lasting`.
 * Gives a test of whether an expression is a string, which does likewise.
 */
export function rememberAnswers(
    checker: Checker,
    lasting: Set<SourceFile>,
): (node: Node) => boolean {
    const { getFullyQualifiedName, getSymbolAtLocation } = checker
    checker.getFullyQualifiedName = remembering(names, getFullyQualifiedName)
    checker.getSymbolAtLocation = remembering(new WeakMap(), (node: Node) => {
        if (!lasting.has(node?.getSourceFile())) return getSymbolAtLocation(node)
        const known = meanings.get(node)
        // Unless this program has merged it with another declaration of its name.
        if (known && checker.getExportSymbolOfSymbol(known) === known) return known
        const symbol = getSymbolAtLocation(node)
        if (symbol && !(symbol.flags & TRANSIENT)) meanings.set(node, symbol)
        return symbol
    })

    const isString = (node: Node): boolean =>
        !!(checker.getTypeAtLocation(node).flags & STRING_LIKE)
    const isLastingString = remembering(strings, isString)
    return node => (lasting.has(node.getSourceFile()) ? isLastingString(node) : isString(node))
}

function remembering<Subject extends object, Answer>(
    answers: WeakMap<Subject, Answer>,
    question: (subject: Subject) => Answer,
): (subject: Subject) => Answer {
    return subject => {
        if (!subject) return question(subject)
        if (!answers.has(subject)) answers.set(subject, question(subject))
        return answers.get(subject) as Answer
    }
}
