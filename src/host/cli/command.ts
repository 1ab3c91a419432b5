// What all commands share: how numbers are read, and how a run ends.

import { constants } from "node:os"
import { type Command, InvalidArgumentError } from "commander"
import { CommandError, SimulatorError } from "../errors.js"

/** Reads a decimal or 0x number. Its range is checked where it is used. */
export function parseNumber(text: string): number {
    if (text.trim() === "" || !Number.isFinite(Number(text)))
        throw new InvalidArgumentError("It must be a number.")
    return Number(text)
}

const interruption = new AbortController()

/** Aborts on Ctrl-C, so that a command can clean up and keep what it has. */
export const interrupted: AbortSignal = interruption.signal

/** Call this before work that watches `interrupted`. A second Ctrl-C ends the process at once. */
export function catchInterrupts(): void {
    for (const name of ["SIGINT", "SIGTERM", "SIGHUP"] as const) {
        process.removeAllListeners(name).on(name, () => {
            process.exitCode = 128 + constants.signals[name]
            if (interrupted.aborted) process.exit()
            interruption.abort()
        })
    }
}

/** Such an error needs no stack trace. The system's own name the call, the path and the cause. */
function explainsItself(error: unknown): error is Error {
    return (
        error instanceof CommandError ||
        error instanceof SimulatorError ||
        (error instanceof Error && "syscall" in error)
    )
}

export async function runCommand(command: Command): Promise<void> {
    // A reader such as `head` may leave early.
    process.stdout.on("error", () => process.exit())
    try {
        await command.parseAsync()
    } catch (error) {
        if (interrupted.aborted) return
        if (!explainsItself(error)) throw error
        console.error(`error: ${error.message}`)
        process.exitCode = 1
    }
}
