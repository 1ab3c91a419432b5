// From esbuild's output to the ES5 that Espruino reads most quickly.

import ts from "typescript"

const { factory, SyntaxKind } = ts

/** What the code below calls. TypeScript's own __extends also copies static members. */
export const HELPERS = `
function __extends(child, base) { child.prototype = Object.create(base.prototype) }
function __orElse(value, fallback) { return value == null ? fallback : value }`

/** Shorter than TypeScript's for templates and `??`, whose right side must have no effects. */
function shortForm(node) {
    if (node.operatorToken?.kind === SyntaxKind.QuestionQuestionToken) {
        const orElse = factory.createIdentifier("__orElse")
        return factory.createCallExpression(orElse, [], [node.left, node.right])
    }
    if (!ts.isTemplateExpression(node)) return node
    return node.templateSpans.reduce(
        (sum, { expression, literal }) =>
            factory.createAdd(
                factory.createAdd(sum, expression),
                factory.createStringLiteral(literal.text),
            ),
        factory.createStringLiteral(node.head.text),
    )
}

const shortForms = context =>
    function visit(node) {
        return shortForm(ts.visitEachChild(node, visit, context))
    }

/** TypeScript wraps each class in a function, whose scope would then take variables for good. */
function unwrapClasses(es5) {
    const wrapped =
        /^var (\w+) = \/\*\* @class \*\/ \(function \(\w*\) \{$(.*?)^ {4}return (?:\1|class_\d+);\s\}\((\w*)\)\);$/gms
    return es5.replace(wrapped, (_, name, body, base) =>
        body.replace(/\b_super\b/g, base).replace(/\bclass_\d+\b/g, name),
    )
}

export function toES5(code) {
    const { outputText } = ts.transpileModule(code, {
        compilerOptions: { target: "es5", noEmitHelpers: true },
        transformers: { before: [shortForms] },
    })
    return unwrapClasses(outputText)
}
