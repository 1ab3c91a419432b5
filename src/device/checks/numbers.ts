/** Rounds halves upwards. Math.round cannot serve: DeviceScript's takes -2.5 to -3. */
export function roundHalfUp(value: number): number {
    const floor = Math.floor(value)
    return value - floor >= 0.5 ? floor + 1 : floor
}

export function describe(value: unknown): string {
    return typeof value === "string" ? `the text "${value}"` : `${value}`
}

/** Rounds a number, or throws if it is none or falls outside min..max. */
export function whole(
    name: string,
    value: unknown,
    min: number,
    max: number,
    hint?: string,
): number {
    if (typeof value === "number") {
        const rounded = (value | 0) === value ? value : roundHalfUp(value)
        if (rounded >= min && rounded <= max) return rounded
    }
    throw new Error(
        `${name} must be a number from ${min} to ${max}, not ${describe(value)}${hint ?? ""}`,
    )
}

export function finite(name: string, value: unknown): number {
    if (typeof value === "number" && value - value === 0) return value
    throw new Error(`${name} must be a finite number, not ${describe(value)}`)
}
