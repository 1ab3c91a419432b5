// How many variables a program would take on a board. The Linux interpreter never runs out, and its
// variables are larger, so the shims have it list them all, and each is counted at a board's size.

import type { Warning } from "../models/chip.js"
import type { TargetBoard } from "../run/events.js"

/** On a board: how many characters of a name its first variable holds, and each further one. */
const NAME_CHARACTERS = { first: 4, further: 10 }
/** The count is an estimate, and the library lets go of its code when variables run short. */
const MARGIN = 1.1

/** What `E.dumpVariables()` prints: this, and then a row for each value and each name. */
const HEAD = "ref,size,flags,name,links..."
const ROW = /^(\d+),(\d+),\d+,(?:"(.*)",(\d*)|(String)?).*/
/** The name under which a function keeps its code, which on a board stays in flash. */
const CODE = "\\xFFcod"
/** The script that carries the program is let go once it has run. */
const SCRIPT = ',String "echo(0);'

export class VariableCount {
    private rows: string[] | undefined
    /** What the shims take, from the first listing. */
    private base: number | undefined
    private hasWarned = false

    constructor(private readonly board: TargetBoard | undefined) {}

    /** Says whether the line is part of a listing. */
    take(line: string): boolean {
        if (line.endsWith(HEAD)) this.rows = []
        else if (this.rows && ROW.test(line)) this.rows.push(line)
        else return false
        return true
    }

    /** A listing has ended. `blockBytes` is the size of the interpreter's own variables. */
    finish(blockBytes: number): Warning | undefined {
        const { board, rows = [] } = this
        this.rows = undefined
        if (!board?.espruino) return undefined
        const { variables, variableBytes } = board.espruino
        const count = countOnBoard(rows, blockBytes / variableBytes)
        this.base ??= count
        const needed = count - this.base
        if (needed <= variables * MARGIN || this.hasWarned) return undefined
        this.hasWarned = true
        const rounded = (value: number): string =>
            (Math.ceil(value / 100) * 100).toLocaleString("en-US")
        const message = `the program will not fit the ${board.name}: it needs some ${rounded(needed)} variables of ${variableBytes} bytes, and that board has about ${variables.toLocaleString("en-US")}`
        return { code: "out-of-memory", message }
    }
}

/** `scale` is how many of the board's variables hold the bytes of one of the interpreter's. */
function countOnBoard(lines: string[], scale: number): number {
    const rows = lines.map(line => ROW.exec(line)).filter(row => row !== null)
    const code = new Set(rows.filter(row => row[3] === CODE).map(row => row[4]))
    let count = 0
    for (const [line, reference, blocks, name, , isString] of rows) {
        if (line.includes(SCRIPT)) continue
        count++
        if (name !== undefined) {
            const length = name.replace(/\\x../g, "?").length
            count += Math.ceil((length - NAME_CHARACTERS.first) / NAME_CHARACTERS.further)
        } else if (isString && !code.has(reference)) {
            // Buffers are strings too.
            count += Math.ceil((Number(blocks) - 1) * scale)
        }
    }
    return count
}
