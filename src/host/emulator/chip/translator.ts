// rp2040js decodes each instruction anew, and takes many seconds for one of a Pico's. This turns the
// code that runs often into JavaScript functions, with the same results and cycle counts.
// Peripherals, exceptions, hooked addresses and watched bytes stay with rp2040js.

import type { RP2040 } from "rp2040js"
import { FLASH, RAM } from "../../firmware/datasheet.js"
import { translateInstruction } from "./thumb.js"

/** Gives the address to go on at. An odd one says that its instruction is left to rp2040js. */
type Block = () => number

/** Blocks are kept for the first 512 KB of flash, which hold any firmware's code, and for RAM. */
const CODE_BYTES = 512 * 1024
const MOST_INSTRUCTIONS = 48
/** The most that a jump takes beyond the cycles of an instruction that goes on. */
const JUMP_CYCLES = 2
/** The places in `state`. */
const [N, Z, C, V, CYCLES] = [0, 1, 2, 3, 4]

export class Translator {
    /** The first address and the count of bytes in flash that only rp2040js may read singly. */
    readonly watched = new Int32Array(2)
    private readonly registers: Int32Array
    private readonly state = new Int32Array(5)
    /** What the code of a block can name. */
    private readonly scope: Record<string, unknown>
    // One slot for each halfword of code.
    private readonly blocks: (Block | null)[] = new Array(CODE_BYTES).fill(null)
    private readonly mostCycles = new Uint16Array(CODE_BYTES)
    private readonly visits = new Uint8Array(CODE_BYTES)

    constructor(
        private readonly mcu: RP2040,
        private readonly isHooked: (address: number) => boolean,
        /** How often an address is reached before it is translated. */
        private readonly hot = 40,
    ) {
        this.registers = new Int32Array(mcu.core.registers.buffer)
        this.scope = { registers: this.registers, state: this.state, watched: this.watched }
        const memories = { ram: mcu.sram, flash: mcu.flash, rom: mcu.bootrom }
        for (const [name, { buffer }] of Object.entries(memories)) {
            for (const View of [Uint8Array, Uint16Array, Int32Array])
                this.scope[name + View.BYTES_PER_ELEMENT] = new View(buffer as ArrayBuffer)
        }
    }

    /** Runs fewer cycles than `budget`, and gives how many. The next instruction is rp2040js's. */
    run(budget: number): number {
        const { registers, state, blocks, mostCycles } = this
        const { core } = this.mcu
        state[N] = core.N ? -1 : 0
        state[Z] = core.Z ? 0 : 1
        state[C] = core.C ? 1 : 0
        state[V] = core.V ? -1 : 0
        state[CYCLES] = 0
        let address = registers[15] & ~1
        for (let slot = slotOf(address); slot >= 0; slot = slotOf(address)) {
            const block = blocks[slot] ?? this.visit(slot, address)
            if (block === null || state[CYCLES] + mostCycles[slot] >= budget) break
            address = block()
        }
        registers[15] = address & ~1
        core.N = state[N] < 0
        core.Z = state[Z] === 0
        core.C = state[C] !== 0
        core.V = state[V] < 0
        return state[CYCLES]
    }

    private visit(slot: number, address: number): Block | null {
        if (++this.visits[slot] < this.hot) return null
        const { code, cycles } = this.translateFrom(address)
        this.mostCycles[slot] = cycles + JUMP_CYCLES
        this.blocks[slot] = this.compile(code)
        return this.blocks[slot]
    }

    /** Follows plain jumps and calls, and leaves at each branch that is taken. */
    private translateFrom(start: number): { code: string; cycles: number } {
        const seen = new Set<number>()
        let [code, cycles] = ["", 0]
        const jump = (to: string | number, more: number): string =>
            `{ next = ${to}; cycles = ${cycles + more}; break block }`
        for (let address: number | null = start; address !== null; ) {
            if (seen.has(address) || seen.size === MOST_INSTRUCTIONS)
                return { code: code + jump(address, 0), cycles }
            seen.add(address)
            const decline = jump(address | 1, 0)
            if (slotOf(address) < 0 || this.isHooked(address))
                return { code: code + decline, cycles }
            const site = { address, following: this.mcu.readUint16(address + 2), jump, decline }
            const one = translateInstruction(this.mcu.readUint16(address), site)
            if (!one) return { code: code + decline, cycles }
            code += `${one.code}\n`
            cycles += one.cycles ?? 1
            address = one.next === undefined ? address + 2 : one.next
        }
        return { code, cycles }
    }

    private compile(code: string): Block {
        const used = [...new Set(code.match(/(?<=\br)\d+/g))]
        const source = `return () => {
            let n = state[${N}], z = state[${Z}], c = state[${C}], v = state[${V}];
            let a = 0, b = 0, t = 0, next = 0, cycles = 0;
            ${used.map(i => `let r${i} = registers[${i}];`).join("")}
            block: { ${code} }
            ${used.map(i => `registers[${i}] = r${i};`).join("")}
            state[${N}] = n; state[${Z}] = z; state[${C}] = c; state[${V}] = v;
            state[${CYCLES}] += cycles;
            return next }`
        return new Function(...Object.keys(this.scope), source)(...Object.values(this.scope))
    }
}

/** Negative for an odd address, and for one whose code is not translated. */
function slotOf(address: number): number {
    if (address & 1) return -1
    if ((address - FLASH.start) >>> 0 < CODE_BYTES) return (address - FLASH.start) >> 1
    if ((address - RAM.start) >>> 0 < RAM.bytes) return (CODE_BYTES + address - RAM.start) >> 1
    return -1
}
