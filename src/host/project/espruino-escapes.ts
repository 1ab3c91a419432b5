// Finds the \u escapes that go wrong in Espruino on a board. Its build for PCs, which the simulator
// runs, has Unicode strings and shows most of them correctly.

import type { Node } from "typescript"

/** Lines that are only a comment don't count, since a generated font has escapes in its notice. */
const MAY_HAVE_ESCAPE = /^(?![ \t]*\/\/).*\\u/m
/** A surrogate pair is one match. So is an escaped backslash, which begins no escape. */
const ESCAPES = /\\\\|\\u[dD][89abAB]\w\w\\u[dD][c-fC-F]\w\w|\\u[\da-fA-F]{4}|\\u\{[\da-fA-F]+\}/g

/** A warning for each escape that will not give its character, at its first use. */
export async function findEscapeWarnings(file: string, source: string): Promise<string[]> {
    if (!MAY_HAVE_ESCAPE.test(source)) return []
    // Only now, because TypeScript is slow to load.
    const { default: ts } = await import("typescript")
    const tree = ts.createSourceFile(file, source, ts.ScriptTarget.Latest, true, ts.ScriptKind.JS)
    const lines = new Map<string, number>()
    const visit = (node: Node): void => {
        ts.forEachChild(node, visit)
        const isRegExp = ts.isRegularExpressionLiteral(node)
        if (!isRegExp && !ts.isStringLiteral(node) && !ts.isTemplateLiteralToken(node)) return
        for (const { 0: text, index } of node.getText().matchAll(ESCAPES)) {
            const fault = faultOf(text, isRegExp)
            if (fault && !lines.has(fault))
                lines.set(fault, tree.getLineAndCharacterOfPosition(node.getStart() + index).line)
        }
    }
    visit(tree)
    return [...lines].map(
        ([fault, line]) => `${file}:${line + 1}: ${fault}; paste the character itself instead`,
    )
}

function faultOf(text: string, isRegExp: boolean): string | undefined {
    if (text === "\\\\") return undefined
    if (isRegExp) return `Espruino does not understand ${text} in a regular expression`
    if (text.includes("{")) return `Espruino does not understand ${text}`
    // Up to \u00ff the low byte is the whole code, and drawText reads such a byte as Latin-1.
    if (text.startsWith("\\u00")) return undefined
    return `on a board, Espruino keeps only the low byte of ${text}`
}
