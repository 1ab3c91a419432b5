export interface Bytes {
    readonly length: number
    readonly [index: number]: number
}

/**
 * The tag of a table of bytes. Only Node runs it: DeviceScript's compiler keeps such a table in
 * flash, and the Espruino module has it ready-made.
 */
export function hex(text: unknown): Bytes {
    const digits = `${text}`.split("\n").join("").split(" ").join("")
    const bytes: number[] = []
    for (let i = 0; i < digits.length; i += 2) bytes.push(+`0x${digits.slice(i, i + 2)}`)
    return bytes
}
