// DeviceScript's heap, in an emulated Pico's RAM or in the memory of the simulator's WebAssembly VM.
// Both have 32-bit pointers, and so the same layout. It is found by its shape, so any build will do.

/** The collector's record, in words. Its one chunk follows it: two words, and then the blocks. */
const RECORD = { firstFree: 0, chunk: 1, threshold: 3, allocated: 4, context: 5, length: 6 }
const CHUNK = { end: 1, blocks: 2 }
/** It collects after this many words, a quarter of the 64 KB. */
const THRESHOLD = 4096
/** A block's first word has its kind and flags above its length in words. */
const LENGTH_MASK = 0xff_ffff
const PINNED = 0x40 << 24

export const KIND = { free: 1, array: 3, map: 4, buffer: 5, string: 6, longString: 12, image: 13 }

export interface HeapUse {
    /** In bytes. Garbage counts as used until it is collected. */
    free: number
    /** The largest free block. */
    largest: number
    /** The bytes allocated since the last collection. */
    sinceCollection: number
}

export class Heap {
    private constructor(
        /** All of RAM. */
        readonly words: Uint32Array,
        /** The address of its first word. */
        private readonly start: number,
        private readonly record: number,
    ) {}

    /** `start` is the address of RAM. Undefined until the VM has made its heap. */
    static find(ram: Uint8Array, start: number): Heap | undefined {
        const words = new Uint32Array(ram.buffer)
        for (let at = words.indexOf(THRESHOLD); at >= 0; at = words.indexOf(THRESHOLD, at + 1)) {
            const record = at - RECORD.threshold
            if (words[record + RECORD.chunk] === start + 4 * (record + RECORD.length))
                return new Heap(words, start, record)
        }
        return undefined
    }

    /** The index of the word at an address. */
    indexOf(address: number): number {
        return (address - this.start) >> 2
    }

    /** The index of the word that a word points at. */
    follow(index: number): number {
        return this.indexOf(this.words[index])
    }

    /** The index of the VM's own state, which is outside the heap. */
    get context(): number {
        return this.follow(this.record + RECORD.context)
    }

    get use(): HeapUse {
        const { words, record } = this
        let [free, largest] = [0, 0]
        // A free block's second word points at the next.
        for (let at = words[record + RECORD.firstFree]; at; at = words[this.indexOf(at) + 1]) {
            const bytes = 4 * this.lengthOf(this.indexOf(at))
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

    /** The bytes that would be free after a collection now. */
    freeIfCollected(roots: Uint32Array): number {
        const [first, end] = this.bounds
        const used = this.liveBlocks(roots).reduce((sum, block) => sum + this.lengthOf(block), 0)
        return 4 * (end - first - used)
    }

    /**
     * The blocks that a collection would keep. The VM's own would take the program's time, so this
     * follows the pointers from outside: those in `roots`, and in pinned blocks.
     */
    liveBlocks(roots: Uint32Array): number[] {
        const { words } = this
        const [first, end] = this.bounds
        const unreached = new Set<number>()
        const reached: number[] = []
        for (let block = first; block < end; block += this.lengthOf(block) || end) {
            if (words[block] & PINNED) reached.push(block)
            else if (this.kindOf(block) !== KIND.free) unreached.add(block)
        }
        const reach = (word: number): void => {
            const target = this.indexOf(word)
            if (word < this.start || target < first || target >= end) return
            // A pointer names a block, or the data just after its first word.
            if (unreached.delete(target)) reached.push(target)
            else if (unreached.delete(target - 1)) reached.push(target - 1)
        }
        roots.forEach(reach)
        for (const block of reached) {
            // A buffer's bytes begin with its fourth word, and are no pointers.
            const scanned = this.kindOf(block) === KIND.buffer ? 3 : this.lengthOf(block)
            for (let i = 1; i < scanned; i++) reach(words[block + i])
        }
        return reached
    }

    /** The index of the first block, and of the word after the last. */
    private get bounds(): [number, number] {
        const chunk = this.record + RECORD.length
        return [chunk + CHUNK.blocks, this.follow(chunk + CHUNK.end)]
    }
}
