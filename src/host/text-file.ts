import { readFileSync, statSync } from "node:fs"

/** Decodes a file however an editor saved it: UTF-8 or UTF-16, a byte-order mark, any line ending. */
export function decodeText(bytes: Uint8Array): string {
    const mark = (bytes[0] << 8) | bytes[1]
    const encoding = mark === 0xfffe ? "utf-16le" : mark === 0xfeff ? "utf-16be" : "utf-8"
    return new TextDecoder(encoding).decode(bytes).replace(/\r\n?/g, "\n")
}

/** False for a folder too. */
export function isFile(path: string): boolean {
    return !!statSync(path, { throwIfNoEntry: false })?.isFile()
}

/** Empty if there is no such file. */
export function textOf(path: string): string {
    return isFile(path) ? decodeText(readFileSync(path)) : ""
}
