// Only when the board's variables are known, since the Linux interpreter never runs out of its own.

import { emit } from "./host.js"

/** A listing is slow, so the next waits until the program takes this much more. */
const GROWTH = 1.03

const ownMemory = process.memory
let listedUsage = 0

/** Lists the interpreter's variables for ../variables.ts, if they have grown. */
export function reportMemory(): void {
    if (!RUN.board) return
    const { usage, blocksize } = ownMemory()
    if (usage <= listedUsage * GROWTH) return
    listedUsage = usage
    E.dumpVariables()
    emit({ type: "listed", blocksize })
}

/** The drivers keep less when little is free, so they are told roughly what the board would have. */
export function installMemory(): void {
    const { board } = RUN
    if (!board) return
    reportMemory()
    // This much is the shims', and the script's that carries the program.
    const base = listedUsage
    listedUsage = 0
    process.memory = () => {
        const memory = ownMemory()
        const usage = Math.min(Math.max(0, memory.usage - base), board.variables)
        const free = board.variables - usage
        return Object.assign(memory, {
            usage,
            free,
            total: board.variables,
            blocksize: board.variableBytes,
        })
    }
}
