import { type RP2040, Simulator } from "rp2040js"
import { FLASH, NS_PER_CYCLE, RAM } from "../../firmware/datasheet.js"
import { addFlashId, enableInputs, makeAlarmsExact } from "./corrections.js"
import { installRom } from "./rom.js"
import { Translator } from "./translator.js"

const NS_PER_MS = 1e6
/** Fewer cycles than this are not worth leaving rp2040js for. */
const LEAST_BUDGET = 8
const MOST_BUDGET = 1e6
/** Hooks are first looked up by this many low bits of their address, which is quicker than a map. */
const HOOK_MASK = 0xfffff

export interface PicoOptions {
    /** The cycles after which a timer alarm that is set for now fires. The datasheet does not say. */
    whenEqual?: number | "never"
    /** Gets each instruction's address and cycles. It makes the run far slower. */
    onInstruction?(address: number, cycles: number): void
}

/** An RP2040 at 125 MHz with its flash chip, in rp2040js. Flash-cache misses take no time. */
export class Pico {
    readonly mcu: RP2040
    readonly clock: Simulator["clock"]
    /** Why the firmware cannot go on, once that is so. */
    fault: string | undefined
    /** Called when the core has begun to wait for an interrupt, and when it has woken. */
    onSleep: ((isAsleep: boolean) => void) | undefined
    /** So many of the next cycles take no time. */
    freeCycles = 0
    private readonly translator: Translator
    private readonly hooks = new Map<number, () => void>()
    private readonly mayBeHooked = new Uint8Array(HOOK_MASK + 1)
    private onWatchedRead: ((address: number) => void) | undefined
    private owedCycles = 0
    private isAsleep = false

    /** `flash` is the chip's contents from its first byte. */
    constructor(
        flash: Uint8Array,
        private readonly options: PicoOptions = {},
    ) {
        const { rp2040: mcu, clock } = new Simulator()
        this.mcu = mcu
        this.clock = clock
        this.translator = new Translator(mcu, address => this.hooks.has(address))
        const crash = (): void => {
            this.fault ??= "it crashed"
        }
        // The core warns only of an opcode that is no instruction.
        const warn = (part: string): unknown => part === "CortexM0Core" && crash()
        mcu.logger = { debug() {}, info() {}, warn, error() {} }
        mcu.onBreak = crash
        installRom(this)
        addFlashId(mcu)
        enableInputs(mcu)
        makeAlarmsExact(mcu, options.whenEqual ?? 2)
        this.watchByteReads()
        mcu.flash.set(flash)
        mcu.core.PC = FLASH.start
    }

    /** From power-on. */
    get ms(): number {
        return this.clock.nanos / NS_PER_MS
    }

    /** RAM or flash from an address on. It is empty for any other address. */
    readonly bytesAt = (address: number): Uint8Array => {
        const { sram, flash } = this.mcu
        if (address >= RAM.start) return sram.subarray(address - RAM.start)
        return flash.subarray(address >= FLASH.start ? address - FLASH.start : flash.length)
    }

    /** Calls `hook` before the instruction at an address. Set it before that code first runs. */
    onAddress(address: number, hook: () => void): void {
        this.hooks.set(address, hook)
        this.mayBeHooked[address & HOOK_MASK] = 1
    }

    /** Calls `hook` when one of these bytes of flash is read singly. It replaces any earlier watch. */
    watchFlash(start: number, length: number, hook: (address: number) => void): void {
        this.translator.watched.set([start, length])
        this.onWatchedRead = hook
    }

    /** For a hook that works in the firmware's place: the time that the firmware would have taken. */
    spend(cycles: number): void {
        this.owedCycles += Math.round(cycles)
    }

    at(ms: number, action: () => void): void {
        this.clock.createAlarm(action).schedule(Math.max(0, ms * NS_PER_MS - this.clock.nanos))
    }

    /** Runs until a time, or a fault. */
    runUntil(ms: number): void {
        const { clock, translator } = this
        const { core } = this.mcu
        const { onInstruction } = this.options
        let hasEnded = false
        this.at(ms, () => {
            hasEnded = true
        })
        while (!hasEnded && this.fault === undefined) {
            if (core.waiting !== this.isAsleep) {
                this.isAsleep = core.waiting
                this.onSleep?.(this.isAsleep)
            }
            const quiet = clock.nanosToNextAlarm
            if (core.waiting) {
                clock.tick(quiet)
                continue
            }
            const budget = Math.min(quiet / NS_PER_CYCLE + this.freeCycles, MOST_BUDGET) | 0
            if (budget > LEAST_BUDGET && !core.interruptsUpdated && !onInstruction)
                this.pass(translator.run(budget))
            // An interrupt must not come between a hook and its instruction, or the hook would run twice.
            if (core.interruptsUpdated) core.checkForInterrupts()
            const address = core.PC
            if (this.mayBeHooked[address & HOOK_MASK]) this.hooks.get(address)?.()
            const cycles = core.executeInstruction() + this.owedCycles
            this.owedCycles = 0
            this.pass(cycles)
            onInstruction?.(address, cycles)
        }
    }

    private pass(cycles: number): void {
        const free = Math.min(cycles, this.freeCycles)
        this.freeCycles -= free
        this.clock.tick((cycles - free) * NS_PER_CYCLE)
    }

    private watchByteReads(): void {
        const { mcu } = this
        const { watched } = this.translator
        const read = mcu.readUint8.bind(mcu)
        mcu.readUint8 = address => {
            if ((address - watched[0]) >>> 0 < watched[1]) this.onWatchedRead?.(address)
            return read(address)
        }
    }
}
