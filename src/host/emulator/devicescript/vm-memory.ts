// Reads a running program's values out of the emulated Pico, so that it needs no code added to
// report them. The layouts are those of DeviceScript 2.16's runtime, whichever compiler built it.

import type { RP2040 } from "rp2040js"
import { RAM } from "../../firmware/datasheet.js"
import { type Heap, indexOf, KIND } from "./heap.js"

/** The VM's state, in words from its pointer to the bytecode. All before that may point into the heap. */
const CONTEXT = { activation: 1, roles: 4, mostWords: 100 }
/** A call's variables begin at this word, with `this`. */
const FIRST_SLOT = 6
/** Maps and arrays, in words. A map's data has keys and values in turn. */
const COLLECTION = { length: 2, data: 3 }

// A value is two words: a double, or a low word whose meaning the high word gives.
const TAG = { special: 0, literal: 4, pointer: 8, integer: 0xffff_ffff }
const SPECIALS: Record<number, unknown> = { 1: false, 64: true }
/** A literal string's low word is its kind above its index. */
const INDEX_BITS = 14

export class VMMemory {
    private readonly words: Uint32Array
    /** The index of the VM's pointer to the bytecode. */
    private readonly anchor: number

    constructor(
        private readonly mcu: RP2040,
        private readonly heap: Heap,
        private readonly strings: string[][],
        bytecodeAddress: number,
    ) {
        this.words = heap.words
        this.anchor = this.words.indexOf(bytecodeAddress, heap.context)
    }

    /** Whether the VM is inside a function of this bytecode. */
    get isRunning(): boolean {
        const isOwn = this.anchor >= 0 && this.anchor < this.heap.context + CONTEXT.mostWords
        return isOwn && this.words[this.anchor + CONTEXT.activation] !== 0
    }

    /** In bytes, with garbage counted as free. */
    get free(): number {
        return this.heap.freeIfCollected(this.words.subarray(this.heap.context, this.anchor))
    }

    /** The address of `this` in the method that is running. */
    get self(): number {
        return this.words[indexOf(this.words[this.anchor + CONTEXT.activation]) + FIRST_SLOT]
    }

    /** The program's roles, in the order that it made them. */
    get roles(): { name: string; serviceClass: number }[] {
        const { words } = this
        const list = words[this.anchor + CONTEXT.roles]
        if (!list) return []
        const [first, block] = [indexOf(list), indexOf(list) - 1]
        // The list has spare places. A role's third word points at Jacdac's record of it.
        return [...words.subarray(first, block + this.heap.lengthOf(block))]
            .filter(role => role > RAM.start && role < RAM.start + RAM.bytes)
            .map(role => indexOf(words[indexOf(role) + 2]))
            .map(record => ({
                name: this.textAt(words[record + 1]),
                serviceClass: words[record + 2],
            }))
    }

    /** A copy of an object's own fields. Objects more than `depth` levels down are left out. */
    read(address: number, depth: number): unknown {
        const { words } = this
        const block = indexOf(address)
        const kind = this.heap.kindOf(block)
        // After its first word and its length.
        if (kind === KIND.string) return this.textAt(address + 6)
        if (depth < 0 || (kind !== KIND.map && kind !== KIND.array)) return undefined
        const length = words[block + COLLECTION.length] & 0xffff
        const item = (i: number): unknown =>
            this.valueAt(indexOf(words[block + COLLECTION.data]) + 2 * i, depth - 1)
        if (kind === KIND.array) return Array.from({ length }, (_, i) => item(i))
        return Object.fromEntries(Array.from({ length }, (_, i) => [item(2 * i), item(2 * i + 1)]))
    }

    private valueAt(index: number, depth: number): unknown {
        const [low, tag] = this.words.subarray(index, index + 2)
        if (tag === TAG.integer) return low | 0
        if (tag === TAG.special) return SPECIALS[low]
        if (tag === TAG.pointer) return this.read(low, depth)
        if (tag === TAG.literal) return this.strings[low >> INDEX_BITS][low % 2 ** INDEX_BITS]
        return undefined
    }

    private textAt(address: number): string {
        const bytes: number[] = []
        for (let at = address; this.mcu.readUint8(at) !== 0; at++)
            bytes.push(this.mcu.readUint8(at))
        return String(Buffer.from(bytes))
    }
}
