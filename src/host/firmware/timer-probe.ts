// Calls one routine of a Pico's firmware on an emulated core, and reports what it did.

import { RP2040 } from "rp2040js"
import { FLASH, RAM, TIMER } from "./datasheet.js"

const ALARM0 = TIMER.start + TIMER.ALARM0
const COUNTER = TIMER.start + TIMER.TIMERAWL
const NOW_US = 1_000_000

const RAM_END = RAM.start + RAM.bytes
const STACK = RAM_END - 1024
const RETURN_ADDRESS = 0x100
/** Unoptimised, the timer's routine and those that it calls take about 130. */
const MAX_INSTRUCTIONS = 400

export interface Call {
    /** The addresses of the instructions that ran, in order. */
    path: number[]
    /** How many microseconds ahead it set the alarm. */
    ahead: number
    /** All else that a caller or the hardware could see of it, for comparing two calls. */
    effects: string
}

/**
 * The routine runs where it lies in flash, although a board first copies it to RAM: the code
 * around it is copied with it, so its relative calls still hold.
 */
export class TimerProbe {
    private readonly chip = new RP2040()
    private readonly stack = new Map<number, number>()
    private variables = 0
    private ahead: number | undefined
    private effects: unknown[] = []

    constructor(code: Uint8Array) {
        const { chip } = this
        chip.flash.set(code)
        chip.logger = { debug() {}, info() {}, warn() {}, error() {} }
        const readFlash = chip.readUint32.bind(chip)
        chip.readUint32 = address => this.read(address >>> 0) ?? readFlash(address)
        chip.writeUint32 = (address, value) => this.write(address >>> 0, value >>> 0)
        chip.writeUint16 = chip.writeUint8 = (address, value) => this.effects.push([address, value])
    }

    /** Sets 16-bit words of the code by address, and gives the ones that were there. */
    edit(words: Map<number, number>): Map<number, number> {
        const before = new Map<number, number>()
        for (const [address, word] of words) {
            before.set(address, this.instructionAt(address))
            this.chip.flashView.setUint16(address - FLASH.start, word, true)
        }
        return before
    }

    instructionAt(address: number): number {
        return this.chip.readUint16(address)
    }

    constantAt(address: number): number {
        return this.chip.readUint32(address)
    }

    /**
     * Calls `entry(delay)` while every variable in RAM holds `variables`. Undefined unless it
     * sets the alarm and returns.
     */
    call(entry: number, delay: number, variables: number): Call | undefined {
        const { core } = this.chip
        Object.assign(this, { variables, ahead: undefined, effects: [] })
        this.stack.clear()
        // Each register has a value of its own, so that one that is overwritten shows.
        core.registers.set([delay, ...Array.from({ length: 12 }, (_, i) => 0x1111_1111 * (i + 1))])
        Object.assign(core, { SP: RAM_END, LR: RETURN_ADDRESS | 1, PC: entry, PM: false })
        const path: number[] = []
        while (core.PC !== RETURN_ADDRESS) {
            if (path.push(core.PC) > MAX_INSTRUCTIONS) return undefined
            core.executeInstruction()
        }
        if (this.ahead === undefined) return undefined
        // A routine must leave r4 to r11 as it found them.
        const kept = [...core.registers.subarray(4, 12), core.SP, core.PM]
        return { path, ahead: this.ahead, effects: JSON.stringify([this.effects, kept]) }
    }

    /** Undefined for flash. */
    private read(address: number): number | undefined {
        if (address < RAM.start) return undefined
        if (address >= STACK && address < RAM_END) return this.stack.get(address) ?? 0
        this.effects.push(address)
        if (address < RAM_END) return this.variables
        return address === COUNTER ? NOW_US : 0
    }

    private write(address: number, value: number): void {
        if (address >= STACK && address < RAM_END) this.stack.set(address, value)
        else if (address === ALARM0) {
            this.ahead = value - NOW_US
            this.effects.push("alarm")
        } else this.effects.push([address, value])
    }
}
