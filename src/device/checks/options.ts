import { whole } from "./numbers.js"

/** The complaint about a mistyped option, if there is one. `known` has spaces between. */
export function unknownOption(options: object, known: string): string | undefined {
    for (const name of Object.keys(options)) {
        // Without the full stop, Espruino's indexOf would take the last space for a match.
        if (` ${known} .`.indexOf(` ${name} `) < 0) return `unknown option ${name}; use: ${known}`
    }
    return undefined
}

/** Notes a pin's role in `roles`, or gives the complaint if it already has one. */
export function claimPin(
    roles: Record<string, string>,
    pin: string,
    role: string,
): string | undefined {
    if (roles[pin]) return `${roles[pin]} and ${role} are both ${pin}; each needs its own pin`
    roles[pin] = role
    return undefined
}

/** An SPI clock, in Hz. */
export function checkClock(hz: number): number {
    return whole("hz", hz, 1000, 100000000)
}

/** Throws for a mistyped option, which would otherwise do nothing. */
export function checkNames(options: object, known: string): void {
    const complaint = unknownOption(options, known)
    if (complaint) throw new Error(complaint)
}
