// Which members may be renamed. Espruino stores a short name in fewer variables, and reads it sooner.

import { readdirSync, readFileSync } from "node:fs"
import { join } from "node:path"
import ts from "typescript"

const filesIn = (folder, ending) =>
    readdirSync(folder, { recursive: true })
        .filter(name => name.endsWith(ending))
        .map(name => join(folder, name))

/** The module's own source, and the files that describe or hold the code that it meets. */
const OWN = "checks controllers display drawing gauge prebuilt raster runtimes/espruino text".split(
    " ",
)
const FOREIGN = [
    ...filesIn("types", ".d.ts"),
    ...filesIn("src/device/runtimes/espruino", ".d.ts"),
    ...filesIn("src/host/simulator/espruino/shims", ".ts"),
    "src/device/display/observer.ts",
]
const TYPED_ARRAY = Object.getPrototypeOf(Uint8Array)
const BUILT_IN = [Array, Error, Function, Math, Object, Promise, String, TYPED_ARRAY]

function* nodesOf(file) {
    const queue = [ts.createSourceFile(file, readFileSync(file, "utf8"), "latest", true)]
    for (const node of queue) {
        yield node
        node.forEachChild(child => void queue.push(child))
    }
}

/** The names that users can reach from the library's exports, by their types. */
function publicNames() {
    const entry = "src/device/runtimes/node/index.ts"
    const program = ts.createProgram([entry], {
        module: ts.ModuleKind.NodeNext,
        noLib: true,
        types: [],
    })
    const checker = program.getTypeChecker()
    const names = new Set()
    const types = new Set()
    const add = symbol => {
        const flags = ts.getCombinedModifierFlags(symbol.valueDeclaration ?? {})
        if (flags & ts.ModifierFlags.NonPublicAccessibilityModifier || symbol.name[0] === "_")
            return
        names.add(symbol.name)
        types.add(checker.getTypeOfSymbol(symbol))
    }
    checker.getExportsOfModule(program.getSourceFile(entry).symbol).forEach(add)
    for (const type of types) {
        if (type.isUnionOrIntersection()) for (const member of type.types) types.add(member)
        type.getProperties().forEach(add)
        for (const call of [...type.getCallSignatures(), ...type.getConstructSignatures()]) {
            for (const parameter of call.parameters) types.add(checker.getTypeOfSymbol(parameter))
            types.add(call.getReturnType())
        }
        // With no library of types, an array does not tell its elements.
        for (const node of type.symbol?.declarations?.flatMap(found => found.members ?? []) ?? []) {
            if (node.type?.elementType)
                types.add(checker.getTypeFromTypeNode(node.type.elementType))
        }
    }
    return names
}

/** The members that the module's classes and interfaces declare, and `more`, if no one else names them. */
export function privateNames(more) {
    const declared = new Set(more)
    const kept = publicNames()
    for (const file of OWN.flatMap(name => filesIn(join("src/device", name), ".ts"))) {
        for (const node of nodesOf(file)) {
            const isMember = ts.isClassElement(node) || ts.isTypeElement(node)
            if (isMember && !ts.isTypeLiteralNode(node.parent)) declared.add(node.name?.text)
            // A name in quotes may be used as a key.
            if (ts.isStringLiteral(node) && /^\w+$/.test(node.text)) kept.add(node.text)
        }
    }
    for (const file of FOREIGN) {
        for (const node of nodesOf(file)) if (node.parent?.name === node) kept.add(node.text)
    }
    for (const builtIn of BUILT_IN.flatMap(found => [found, found.prototype ?? {}])) {
        for (const name of Object.getOwnPropertyNames(builtIn)) kept.add(name)
    }
    return [...declared].filter(name => name && !kept.has(name))
}
