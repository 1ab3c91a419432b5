// A program's values, as DeviceScript 2.16's runtime lays them out, whichever compiler built it.

import { type Heap, KIND } from "./heap.js"

/** The buffers and texts that a bytecode holds, by their kind and then their index. */
export type Literals = (string | Uint8Array)[][]

/** Gives the memory from an address on, be it RAM or flash. It is empty where there is neither. */
export type BytesAt = (address: number) => Uint8Array

export interface VMImage {
    width: number
    height: number
    bpp: number
    /** The bytes in a column. */
    stride: number
    /** Column by column. They run on past the image's end. */
    pixels: Uint8Array
}

// A value is two words: a double, or a low word whose meaning the high word gives.
const TAG = { special: 0, literal: 4, pointer: 8, integer: 0xffff_ffff }
const DOUBLE_EXPONENT = 0x7ff0_0000
const SPECIALS: Record<number, unknown> = { 1: false, 64: true }
/** A literal's low word is its kind above its index. */
const INDEX_BITS = 14
/** Maps and arrays, in words. A map's data has keys and values in turn. */
const COLLECTION = { length: 2, data: 3 }

/** Reads and writes values. A `block` and an `index` both count words of RAM. */
export class Values {
    private readonly words: Uint32Array
    private readonly view: DataView

    constructor(
        private readonly heap: Heap,
        private readonly literals: Literals,
        private readonly bytesAt: BytesAt,
    ) {
        this.words = heap.words
        this.view = new DataView(heap.words.buffer)
    }

    /** Objects more than `depth` levels down are left out, as are functions and `null`. */
    valueAt(index: number, depth: number): unknown {
        const [low, tag] = [this.words[index], this.words[index + 1]]
        if (tag === TAG.integer) return low | 0
        if (tag === TAG.special) return SPECIALS[low]
        if (tag === TAG.pointer) return this.read(this.heap.follow(index), depth)
        if (tag === TAG.literal) return this.literals[low >> INDEX_BITS][low % 2 ** INDEX_BITS]
        return tag & DOUBLE_EXPONENT ? this.view.getFloat64(4 * index, true) : undefined
    }

    /** A copy of an object's own fields. The bytes of a buffer or an image are the VM's, not a copy. */
    read(block: number, depth: number): unknown {
        const { view } = this
        const at = 4 * block
        const short = (offset: number): number => view.getUint16(at + offset, true)
        const bytes = (offset: number): Uint8Array =>
            new Uint8Array(view.buffer, at + offset, short(4))
        switch (this.heap.kindOf(block)) {
            case KIND.buffer:
                return bytes(12)
            case KIND.string:
                return String(Buffer.from(bytes(6)))
            case KIND.longString:
                // Its text follows a table with an entry for every 16 characters.
                return String(Buffer.from(bytes(8 + 2 * (short(6) >> 4))))
            case KIND.image: {
                const [width, height, stride] = [4, 6, 8].map(short)
                const pixels = this.bytesAt(this.words[block + 3])
                return { width, height, stride, bpp: view.getUint8(at + 10), pixels }
            }
            case KIND.array:
                if (depth < 0) return undefined
                return this.items(block, 2).map(index => this.valueAt(index, depth - 1))
            case KIND.map:
                if (depth < 0) return undefined
                return Object.fromEntries(
                    this.items(block, 4).map(key => [
                        this.valueAt(key, 0),
                        this.valueAt(key + 2, depth - 1),
                    ]),
                )
            default:
                return undefined
        }
    }

    /** Changes a field that the object already has. */
    setField(block: number, name: string, value: number | undefined): void {
        const key = this.items(block, 4).find(key => this.valueAt(key, -1) === name)
        if (key === undefined) return
        if (value === undefined) this.words.set([0, TAG.special], key + 2)
        else if (value === (value | 0)) this.words.set([value, TAG.integer], key + 2)
        else this.view.setFloat64(4 * (key + 2), value, true)
    }

    /** The index of each of a collection's items, which take so many words. */
    private items(block: number, words: number): number[] {
        const length = this.words[block + COLLECTION.length] & 0xffff
        const data = this.heap.follow(block + COLLECTION.data)
        return Array.from({ length }, (_, i) => data + words * i)
    }
}
