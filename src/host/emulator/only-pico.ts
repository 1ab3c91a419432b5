/** The error for a program that is meant for another board. */
export function onlyPico(board: string): string {
    return `--emulate runs only a Raspberry Pi Pico, and this program is for ${board}; leave it out to simulate that board`
}
