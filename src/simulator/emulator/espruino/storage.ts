// Espruino's Storage, the file system in its flash.

/** Where the Pico's firmware keeps it, from the start of flash. */
const STORAGE_OFFSET = 0x1c_0000
const HEADER_BYTES = 32

/** A file is its size, its name, and its bytes padded to a word. */
function storageFile([name, text]: [string, string]): Buffer {
    const bytes = Buffer.from(text || "\n")
    const file = Buffer.alloc(HEADER_BYTES + ((bytes.length + 3) & ~3), 0xff)
    file.fill(0, 0, HEADER_BYTES).writeUInt32LE(bytes.length)
    file.write(name, 4)
    file.set(bytes, HEADER_BYTES)
    return file
}

/** The flash of a Pico that has this firmware, and these files by name. */
export function withStorage(firmware: Uint8Array, files: Map<string, string>): Buffer {
    const start = Buffer.alloc(STORAGE_OFFSET, 0xff)
    start.set(firmware)
    return Buffer.concat([start, ...[...files].map(storageFile)])
}
