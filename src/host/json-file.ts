import { readFileSync } from "node:fs"
import { getNodeValue, type ParseError, parseTree, printParseErrorCode } from "jsonc-parser"
import { CommandError } from "./errors.js"
import { decodeText } from "./text-file.js"

/** Reads JSON that people edit. Like tsconfig.json it may have comments and trailing commas. */
export function readJSON(file: string): unknown {
    const text = decodeText(readFileSync(file))
    const lineAt = (offset: number): number => text.slice(0, offset).split("\n").length
    const garbled = text.indexOf("\ufffd")
    if (garbled >= 0) {
        throw new CommandError(
            `${file}: line ${lineAt(garbled)} is not UTF-8; save the file as UTF-8`,
        )
    }
    const errors: ParseError[] = []
    const tree = parseTree(text, errors, { allowTrailingComma: true })
    if (tree && errors.length === 0) return getNodeValue(tree)
    const [{ error, offset }] = errors
    const problem = printParseErrorCode(error).replace(/\B[A-Z]/g, " $&")
    throw new CommandError(
        `${file} is not JSON: ${problem.toLowerCase()} on line ${lineAt(offset)}`,
    )
}
