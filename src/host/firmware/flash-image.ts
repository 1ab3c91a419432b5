/** What erased flash reads as. */
export const ERASED = 0xff
/** Flash is erased this many bytes at a time. */
export const SECTOR = 4096

/** What is to be in a chip's flash, by address. It holds only the sectors that were written to. */
export class FlashImage {
    private readonly contents = new Map<number, Buffer>()

    /** Each sector's address and bytes, in order of address. */
    get sectors(): [number, Buffer][] {
        return [...this.contents].sort(([a], [b]) => a - b)
    }

    write(address: number, bytes: Uint8Array): void {
        for (const start of sectorsOf(address, bytes.length)) {
            const sector = this.contents.get(start) ?? Buffer.alloc(SECTOR, ERASED)
            this.contents.set(start, sector)
            const part = bytes.subarray(Math.max(0, start - address), start + SECTOR - address)
            sector.set(part, Math.max(0, address - start))
        }
    }

    read(address: number, length: number): Buffer {
        const bytes = Buffer.alloc(length, ERASED)
        for (const start of sectorsOf(address, length)) {
            const sector = this.contents.get(start)
            sector?.copy(bytes, Math.max(0, start - address), Math.max(0, address - start))
        }
        return bytes
    }

    /** Everything from an address on, with the gaps erased. */
    readFrom(address: number): Buffer {
        const [last] = this.sectors.at(-1) ?? [address - SECTOR]
        return this.read(address, last + SECTOR - address)
    }
}

function* sectorsOf(address: number, length: number): Generator<number> {
    for (let start = address - (address % SECTOR); start < address + length; start += SECTOR)
        yield start
}
