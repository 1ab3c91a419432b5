// DeviceScript's heap in an emulated Pico's RAM. It is found by its shape, so any build will do.

import { RAM } from "../chip/datasheet.js"

/** The collector's record, in words. */
const RECORD = { firstFree: 0, firstChunk: 1, threshold: 3, allocated: 4, length: 6 }
/** It collects after this many words, a quarter of the 64 KB. */
const THRESHOLD = 4096
/** A block's first word has its kind above its length in words. */
const LENGTH_MASK = 0xff_ffff

export interface HeapUse {
    /** In bytes. Garbage counts as used until it is collected. */
    free: number
    /** The largest free block. */
    largest: number
    /** The bytes allocated since the last collection. */
    sinceCollection: number
}

const indexOf = (address: number): number => (address - RAM.start) >> 2

export class Heap {
    private constructor(
        private readonly words: Uint32Array,
        private readonly record: number,
    ) {}

    /** Undefined until the firmware has made it. */
    static find(ram: Uint8Array): Heap | undefined {
        const words = new Uint32Array(ram.buffer)
        // The record points at the chunk just after itself.
        const record = words.findIndex(
            (_, i) =>
                words[i + RECORD.threshold] === THRESHOLD &&
                words[i + RECORD.firstChunk] === RAM.start + 4 * (i + RECORD.length),
        )
        return record < 0 ? undefined : new Heap(words, record)
    }

    get use(): HeapUse {
        const { words, record } = this
        let [free, largest] = [0, 0]
        // A free block's second word points at the next.
        for (let at = words[record + RECORD.firstFree]; at; at = words[indexOf(at) + 1]) {
            const bytes = 4 * (words[indexOf(at)] & LENGTH_MASK)
            free += bytes
            largest = Math.max(largest, bytes)
        }
        return { free, largest, sinceCollection: 4 * words[record + RECORD.allocated] }
    }
}
