// Espruino's Storage, the file system in its flash.

/** Where the Pico's firmware keeps it, from the start of flash. */
export const STORAGE_OFFSET = 0x1c_0000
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

/** The bytes from STORAGE_OFFSET on, for these files by name. */
export function storageWith(files: Map<string, string>): Buffer {
    return Buffer.concat([...files].map(storageFile))
}
