// UF2, the file that an RP2040's boot drive takes: blocks of 512 bytes, each with an address and
// a page of flash.

import { FLASH } from "./datasheet.js"
import { FlashImage, SECTOR } from "./flash-image.js"

const MAX_FLASH_BYTES = 16 * 1024 * 1024

const BLOCK = 512
const HEADER = 32
const PAGE = 256
const [START_MAGIC_0, START_MAGIC_1, END_MAGIC] = [0x0a324655, 0x9e5d5157, 0x0ab16f30]
const HAS_FAMILY = 0x2000
const RP2040_FAMILY = 0xe48bff56

function header(address: number, index: number, count: number): Buffer {
    const words = [START_MAGIC_0, START_MAGIC_1, HAS_FAMILY, address, PAGE, index, count]
    const bytes = Buffer.alloc(HEADER)
    for (const [i, word] of [...words, RP2040_FAMILY].entries()) bytes.writeUInt32LE(word, 4 * i)
    return bytes
}

/** Each page by its address, as a view of the file. Undefined unless it is a whole RP2040 UF2. */
function pagesOf(file: Buffer): Map<number, Buffer> | undefined {
    const count = file.length / BLOCK
    if (count === 0 || !Number.isInteger(count)) return undefined
    const pages = new Map<number, Buffer>()
    for (let index = 0; index < count; index++) {
        const block = file.subarray(index * BLOCK, (index + 1) * BLOCK)
        const address = block.readUInt32LE(12)
        const offset = address - FLASH.start
        if (offset < 0 || offset >= MAX_FLASH_BYTES || offset % PAGE !== 0) return undefined
        const expected = header(address, block.readUInt32LE(20), count)
        if (!block.subarray(0, HEADER).equals(expected)) return undefined
        pages.set(address, block.subarray(HEADER, HEADER + PAGE))
    }
    return pages
}

/** Undefined if the file is cut short, for another chip, or no UF2 at all. */
export function readUF2(file: Buffer): FlashImage | undefined {
    const pages = pagesOf(file)
    if (!pages) return undefined
    const image = new FlashImage()
    for (const [address, page] of pages) image.write(address, page)
    return image
}

/** The flash from its first byte, with the gaps erased. Undefined as for `readUF2`. */
export function flashIn(file: Buffer): Buffer | undefined {
    return readUF2(file)?.readFrom(FLASH.start)
}

/** Whole sectors, in order: the boot ROM can miswrite any other (erratum RP2040-E14). */
export function writeUF2(image: FlashImage): Buffer {
    const { sectors } = image
    const count = (sectors.length * SECTOR) / PAGE
    const file = Buffer.alloc(count * BLOCK)
    let index = 0
    for (const [address, sector] of sectors) {
        for (let offset = 0; offset < SECTOR; offset += PAGE, index++) {
            const block = file.subarray(index * BLOCK)
            block.set(header(address + offset, index, count))
            block.set(sector.subarray(offset, offset + PAGE), HEADER)
            block.writeUInt32LE(END_MAGIC, BLOCK - 4)
        }
    }
    return file
}

/** A copy of a UF2 file, with these 16-bit words at these addresses and nothing else changed. */
export function editUF2(file: Buffer, words: Map<number, number>): Buffer {
    const copy = Buffer.from(file)
    const pages = pagesOf(copy)
    for (const [address, word] of words)
        pages?.get(address - (address % PAGE))?.writeUInt16LE(word, address % PAGE)
    return copy
}
