// How DeviceScript and Node hold text and a generated font. Espruino has its own file of this name.

import type { Bytes } from "../raster/hex.js"

/** DeviceScript's own `split` is not native, and is slow. */
export function splitLines(text: string): string[] {
    const lines: string[] = []
    let start = 0
    for (let end = text.indexOf("\n"); end >= 0; end = text.indexOf("\n", start)) {
        lines.push(text.slice(start, end))
        start = end + 1
    }
    lines.push(start ? text.slice(start) : text)
    return lines
}

/** Whether a text is surely printable ASCII. It is all native calls, so a long text costs no more. */
export function isPlain(text: string): boolean {
    // JSON spells out control characters, and UTF-8 lengthens all beyond ASCII.
    return Buffer.from(JSON.stringify(text)).length === text.length + 2 && text.indexOf("\x7f") < 0
}

/** Calls `take` with each character's code. */
export function readCodes(text: string, take: (code: number) => void): void {
    const { length } = text
    for (let i = 0; i < length; i++) {
        const code = text.charCodeAt(i)
        // Node has a character beyond 16 bits as two halves, of 10 bits each.
        if (code >> 10 !== 0xd800 >> 10) take(code)
        else take(0x10000 + ((code & 1023) << 10) + (text.charCodeAt(++i) & 1023))
    }
}

/** The bytes of a table in a generated file, such as a font's `glyphs`. */
export function bytesOf(stored: unknown): Bytes {
    return stored as Bytes
}

/** Only some of them. Both numbers are multiples of 3. */
export function sliceOf(stored: unknown, start: number, length: number): Bytes {
    return (stored as { slice(start: number, end: number): Bytes }).slice(start, start + length)
}
