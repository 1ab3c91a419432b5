import { whole } from "./whole.js"

/** Throws for a mistyped option, which would otherwise do nothing. `known` has spaces between. */
export function checkNames(options: object, known: string): void {
    for (const name of Object.keys(options)) {
        // Without the full stop, Espruino's indexOf would take the last space for a match.
        if (` ${known} .`.indexOf(` ${name} `) < 0) {
            throw new Error(`unknown option ${name}; use: ${known}`)
        }
    }
}

/** Throws if two of these names have the same pin, which `prefix` and its value spell. */
export function checkDistinct(pins: Record<string, number | string>, prefix: string): void {
    const users: Record<string, string> = {}
    for (const name of Object.keys(pins)) {
        const pin = `${prefix}${pins[name]}`
        if (users[pin]) {
            throw new Error(`${users[pin]} and ${name} are both ${pin}; each needs its own pin`)
        }
        users[pin] = name
    }
}

/** An SPI clock, in Hz. */
export function checkClock(hz: number): number {
    return whole("hz", hz, 1000, 100000000)
}
