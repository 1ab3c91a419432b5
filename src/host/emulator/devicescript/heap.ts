// DeviceScript's heap in an emulated Pico's RAM. It is found by its shape, so any build will do.

import { RAM } from "../../firmware/datasheet.js"

/** The collector's record, in words. Its one chunk follows it: two words, and then the blocks. */
const RECORD = { firstFree: 0, chunk: 1, threshold: 3, allocated: 4, context: 5, length: 6 }
const CHUNK = { end: 1, blocks: 2 }
/** It collects after this many words, a quarter of the 64 KB. */
const THRESHOLD = 4096
/** A block's first word has its kind and flags above its length in words. */
const LENGTH_MASK = 0xff_ffff
const PINNED = 0x40 << 24

export const KIND = { free: 1, array: 3, map: 4, buffer: 5, string: 6 }

export interface HeapUse {
    /** In bytes. Garbage counts as used until it is collected. */
    free: number
    /** The largest free block. */
    largest: number
    /** The bytes allocated since the last collection. */
    sinceCollection: number
}

/** The index of a word of RAM. */
export const indexOf = (address: number): number => (address - RAM.start) >> 2

export class Heap {
    private constructor(
        /** All of RAM. */
        readonly words: Uint32Array,
        private readonly record: number,
    ) {}

    /** Undefined until the firmware has made it. */
    static find(ram: Uint8Array): Heap | undefined {
        const words = new Uint32Array(ram.buffer)
        const record = words.findIndex(
            (_, i) =>
                words[i + RECORD.threshold] === THRESHOLD &&
                words[i + RECORD.chunk] === RAM.start + 4 * (i + RECORD.length),
        )
        return record < 0 ? undefined : new Heap(words, record)
    }

    /** The index of the VM's own state, which is outside the heap. */
    get context(): number {
        return indexOf(this.words[this.record + RECORD.context])
    }

    get use(): HeapUse {
        const { words, record } = this
        let [free, largest] = [0, 0]
        // A free block's second word points at the next.
        for (let at = words[record + RECORD.firstFree]; at; at = words[indexOf(at) + 1]) {
            const bytes = 4 * this.lengthOf(indexOf(at))
            free += bytes
            largest = Math.max(largest, bytes)
        }
        return { free, largest, sinceCollection: 4 * words[record + RECORD.allocated] }
    }

    kindOf(block: number): number {
        return (this.words[block] >> 24) & 15
    }

    /** In words. */
    lengthOf(block: number): number {
        return this.words[block] & LENGTH_MASK
    }

    /**
     * The bytes that would be free after a collection now. The firmware's own would take the
     * program's time, so this follows the pointers from outside: those in `roots`, and in pinned blocks.
     */
    freeIfCollected(roots: Uint32Array): number {
        const { words } = this
        const chunk = this.record + RECORD.length
        const [first, end] = [chunk + CHUNK.blocks, indexOf(words[chunk + CHUNK.end])]
        const unreached = new Set<number>()
        const reached: number[] = []
        for (let block = first; block < end; block += this.lengthOf(block) || end) {
            if (words[block] & PINNED) reached.push(block)
            else if (this.kindOf(block) !== KIND.free) unreached.add(block)
        }
        const follow = (word: number): void => {
            const target = indexOf(word)
            if (word < RAM.start || target < first || target >= end) return
            // A pointer names a block, or the data just after its first word.
            if (unreached.delete(target)) reached.push(target)
            else if (unreached.delete(target - 1)) reached.push(target - 1)
        }
        roots.forEach(follow)
        let used = 0
        for (const block of reached) {
            const length = this.lengthOf(block)
            used += length
            // A buffer's bytes begin with its fourth word, and are no pointers.
            const scanned = this.kindOf(block) === KIND.buffer ? 3 : length
            for (let i = 1; i < scanned; i++) follow(words[block + i])
        }
        return 4 * (end - first - used)
    }
}
