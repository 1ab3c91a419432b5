/** A failure whose message is all that the user needs: bad input, or a fault in their program. */
export class SimulatorError extends Error {
    override readonly name = "SimulatorError"
}

/** Returns the value if it is a whole number in min..max, or throws an error that names it. */
export function checkWhole(name: string, value: number, min: number, max: number): number {
    if (Number.isInteger(value) && value >= min && value <= max) return value
    throw new SimulatorError(`${name} must be a whole number from ${min} to ${max}, not ${value}`)
}

/** Throws for a mistyped option, which would otherwise do nothing. */
export function checkOptionNames(options: object, known: string): void {
    const stray = Object.keys(options).find(name => !known.split(" ").includes(name))
    if (stray !== undefined) throw new SimulatorError(`unknown option ${stray}; use: ${known}`)
}

export function messageOf(error: unknown): string {
    return error instanceof Error ? error.message : String(error)
}

/** A failure of a command whose message is all that the user needs. */
export class CommandError extends Error {
    override readonly name = "CommandError"
}
