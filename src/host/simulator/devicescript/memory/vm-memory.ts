// Looks into a running program from outside. Code that reported on it from within would take room
// from the program, and on the emulated Pico time as well.

import type { MadeRole } from "../../inputs/role.js"
import { type Heap, KIND } from "./heap.js"
import { type BytesAt, type Literals, Values } from "./values.js"

export interface Bytecode {
    binary: Uint8Array
    literals: Literals
}

/** The VM's state, in words from its pointer to the bytecode. All before that may point into the heap. */
const CONTEXT = { call: 1, roles: 4, mostWords: 100 }
/** A call's frame, in words. Its variables begin with `this`, if it has one, and its arguments. */
const CALL = { pc: 1, caller: 3, variables: 6 }
/** A role points at Jacdac's record of it, and at a map of what the program has attached. */
const ROLE = { record: 2, attached: 3 }
const JACDAC_ROLE = { name: 1, serviceClass: 2 }
/** Enough of a bytecode to tell it from another, such as the firmware's own empty program. */
const HEADER_BYTES = 112

export class VMMemory {
    readonly values: Values
    private readonly words: Uint32Array
    /** The index of the VM's pointer to the bytecode; -1 if it has other bytecode, or none. */
    private readonly anchor: number

    constructor(
        private readonly heap: Heap,
        { binary, literals }: Bytecode,
        private readonly bytesAt: BytesAt,
    ) {
        const { words, context } = heap
        this.words = words
        this.values = new Values(heap, literals, bytesAt)
        const header = Buffer.from(binary.subarray(0, HEADER_BYTES))
        const offset = words
            .subarray(context, context + CONTEXT.mostWords)
            .findIndex(address => header.equals(bytesAt(address).subarray(0, HEADER_BYTES)))
        this.anchor = offset < 0 ? -1 : context + offset
    }

    /** Whether the VM is inside a function of this bytecode. */
    get isRunning(): boolean {
        return this.anchor >= 0 && this.words[this.anchor + CONTEXT.call] !== 0
    }

    /** In bytes, with garbage counted as free. */
    get free(): number {
        return this.heap.freeIfCollected(this.roots)
    }

    /** The own fields of each object that the program can still reach. */
    get objects(): Record<string, unknown>[] {
        return this.heap
            .liveBlocks(this.roots)
            .filter(block => this.heap.kindOf(block) === KIND.map)
            .map(block => this.values.read(block, 0) as Record<string, unknown>)
    }

    /** Where in the bytecode each call stands, from the innermost outwards. */
    get trace(): number[] {
        const { heap, words } = this
        const trace: number[] = []
        if (!this.isRunning) return trace
        for (
            let link = this.anchor + CONTEXT.call;
            words[link];
            link = heap.follow(link) + CALL.caller
        )
            trace.push(words[heap.follow(link) + CALL.pc] & 0xffff)
        return trace
    }

    /** The program's roles, in the order that it made them. */
    get roles(): MadeRole[] {
        const { heap, words } = this
        if (!words[this.anchor + CONTEXT.roles]) return []
        const first = heap.follow(this.anchor + CONTEXT.roles)
        // The list fills a block, and has spare places at its end.
        return [...words.subarray(first, first - 1 + heap.lengthOf(first - 1))]
            .filter(address => address !== 0 && heap.indexOf(address) in words)
            .map(address => this.roleAt(heap.indexOf(address)))
    }

    /** A variable of the function that is running, by its number. */
    variable(slot: number, depth: number): unknown {
        return this.values.valueAt(this.indexOfVariable(slot), depth)
    }

    /** The block of the object that such a variable holds. Objects never move. */
    blockIn(slot: number): number {
        return this.heap.follow(this.indexOfVariable(slot))
    }

    private get roots(): Uint32Array {
        return this.words.subarray(this.heap.context, this.anchor)
    }

    private indexOfVariable(slot: number): number {
        return this.heap.follow(this.anchor + CONTEXT.call) + CALL.variables + 2 * slot
    }

    private roleAt(role: number): MadeRole {
        const { heap, words } = this
        const record = heap.follow(role + ROLE.record)
        const name = this.bytesAt(words[record + JACDAC_ROLE.name])
        const attached = words[role + ROLE.attached]
            ? (this.values.read(heap.follow(role + ROLE.attached), 1) as {
                  _eventHandlers?: object
              })
            : undefined
        return {
            name: String(Buffer.from(name.subarray(0, name.indexOf(0)))),
            serviceClass: words[record + JACDAC_ROLE.serviceClass],
            events: Object.keys(attached?._eventHandlers ?? {}),
        }
    }
}
