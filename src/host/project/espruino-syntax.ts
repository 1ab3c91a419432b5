// Node runs far more of JavaScript than Espruino does. Each form here fails on Espruino 2v29.

import ts from "typescript"

const { SyntaxKind } = ts

const OPERATORS = new Map([
    [SyntaxKind.AsteriskAsteriskToken, "** operator; use Math.pow()"],
    [SyntaxKind.AsteriskAsteriskEqualsToken, "**= operator; use Math.pow()"],
    [SyntaxKind.QuestionQuestionEqualsToken, "??= operator; use a = a ?? b"],
    [SyntaxKind.BarBarEqualsToken, "||= operator; use a = a || b"],
    [SyntaxKind.AmpersandAmpersandEqualsToken, "&&= operator; use a = a && b"],
    [SyntaxKind.QuestionDotToken, "?. operator; use a && a.b"],
])
const PROMISES = "async or await; use promises, as in display.init().then(() => display.show())"

/** What Espruino has no such thing as, with the cure; undefined if it has this node. */
function lackOf(node: ts.Node): string | undefined {
    const { kind, parent } = node
    if (kind === SyntaxKind.AsyncKeyword || kind === SyntaxKind.AwaitKeyword) return PROMISES
    if (ts.isAwaitExpression(node)) return PROMISES
    // Outside a function, `await (x)` reads as a call.
    if (ts.isCallExpression(node) && node.expression.getText() === "await") return PROMISES
    if (ts.isImportDeclaration(node)) return 'import; use require("name")'
    if (ts.isObjectBindingPattern(node) || ts.isArrayBindingPattern(node) || isPattern(node))
        return "destructuring; give each variable its own assignment"
    if (ts.isParameter(node) && node.initializer)
        return "default parameters; test for undefined in the function"
    if (ts.isParameter(node) && node.dotDotDotToken) return "rest parameters; use arguments"
    if (ts.isSpreadElement(node) || ts.isSpreadAssignment(node))
        return "spread syntax; use apply(), concat() or Object.assign()"
    if (kind === SyntaxKind.AsteriskToken && ts.isFunctionLike(parent)) return "generators"
    if (ts.isLabeledStatement(node)) return "labels"
    if (ts.isComputedPropertyName(node)) return "computed keys; assign object[key] afterwards"
    if (ts.isPrivateIdentifier(node)) return "#private members"
    if (ts.isTaggedTemplateExpression(node)) return "tagged templates"
    if (ts.isBigIntLiteral(node)) return "BigInt"
    if (ts.isWithStatement(node)) return "with statement"
    return OPERATORS.get(kind)
}

/** Such as the left side of `[a, b] = [b, a]`. */
function isPattern(node: ts.Node): boolean {
    const isLiteral = ts.isArrayLiteralExpression(node) || ts.isObjectLiteralExpression(node)
    const { parent } = node
    if (!isLiteral || !ts.isBinaryExpression(parent)) return false
    return parent.left === node && parent.operatorToken.kind === SyntaxKind.EqualsToken
}

/** A line for each thing that the source uses and Espruino lacks, at its first use. */
export function findLacks(file: string, source: string): string[] {
    const tree = ts.createSourceFile(file, source, ts.ScriptTarget.Latest, true, ts.ScriptKind.JS)
    const found = new Map<string, number>()
    const visit = (node: ts.Node): void => {
        const lack = lackOf(node)
        if (lack && !found.has(lack))
            found.set(lack, tree.getLineAndCharacterOfPosition(node.getStart()).line + 1)
        ts.forEachChild(node, visit)
    }
    ts.forEachChild(tree, visit)
    return [...found].map(([lack, line]) => `${file}:${line}: Espruino has no ${lack}`)
}
