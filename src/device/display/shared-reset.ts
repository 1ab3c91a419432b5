/** For each reset pin, the one display that it resets, or `true` if it serves several. */
const users: Record<string, unknown> = {}

/**
 * The level that a reset pin may take for the display that `panel` stands for. Once a second
 * display has started on the pin it stays high, since a pulse would blank the other.
 */
export function resetLevel(pin: string, panel: unknown, level: number): number {
    users[pin] = (users[pin] || panel) === panel ? panel : true
    return users[pin] === true ? 1 : level
}
