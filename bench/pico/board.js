// An emulated Pico at 125 MHz, with timed buses and a stopwatch on GP15. It opens no sockets.

import { readFileSync } from "node:fs"
import { createRequire } from "node:module"

if (!process.env.PICO_DIR) throw new Error("set PICO_DIR; docs/performance.md says what it holds")
export const inPicoDir = name => `${process.env.PICO_DIR}/${name}`
export const { Simulator, USBCDC } = createRequire(inPicoDir("x"))("rp2040js")
const { bootromB1 } = await import(inPicoDir("bootrom.mjs"))

const NS_PER_CYCLE = 8
const STOPWATCH = 15
const I2C_ADDRESSES = [0x3c, 0x3d]
const TX_EMPTY = 16

/** [address, name] of each function in a symbol file, in order of address. */
function readSymbols(file) {
    return readFileSync(inPicoDir(file), "utf8")
        .split("\n")
        .map(line => line.split(" "))
        .filter(([, kind]) => /^[tTW]$/.test(kind))
        .map(([address, , name]) => [parseInt(address, 16) & ~1, name])
        .sort((a, b) => a[0] - b[0])
}

export class Board {
    /** The lines that the firmware printed. */
    log = []
    /** One for each pulse on GP15: { at, ms, bytes }. */
    spans = []
    bytes = 0
    #hooks = new Map()
    #cyclesAt = new Map()
    #open

    /** options: seconds, onI2C(address, bytes, ms), onSPI(byte, levelOf, ms), onSpan(span, board), profile. */
    constructor(symbolFile, options) {
        const { rp2040, clock } = new Simulator()
        Object.assign(this, { mcu: rp2040, clock, options, symbols: readSymbols(symbolFile) })
        this.stopAtMs = (options.seconds ?? 10) * 1000
        rp2040.loadBootrom(bootromB1)
        rp2040.logger = { debug() {}, info() {}, warn() {}, error() {} }
        rp2040.onBreak = () => this.print("PANIC: breakpoint")
        rp2040.gpio[STOPWATCH].addListener(level => this.#stopwatch(level === 1))
        for (const port of rp2040.i2c) this.#wireI2C(port)
        for (const port of rp2040.spi) this.#wireSPI(port)
    }

    get ms() {
        return this.clock.nanos / 1e6
    }

    /** Calls `hook` each time that the firmware enters a function. */
    onCall(name, hook) {
        this.#hooks.set(this.symbols.find(symbol => symbol[1] === name)[0], hook)
    }

    print(line) {
        this.log.push(line)
        if (/DONE\s*$|Unhandled exception|PANIC|Uncaught/.test(line))
            this.stopAtMs = Math.min(this.stopAtMs, this.ms + 30)
    }

    run() {
        const { clock, mcu } = this
        const { core } = mcu
        const hooked = new Uint8Array(1 << 20)
        for (const address of this.#hooks.keys()) hooked[address & 0xfffff] = 1
        core.PC = 0x10000000
        while (clock.nanos < this.stopAtMs * 1e6) {
            if (core.waiting) {
                clock.tick(Math.min(clock.nanosToNextAlarm || 1000, 1e6))
                continue
            }
            const pc = core.PC
            if (hooked[pc & 0xfffff]) this.#hooks.get(pc)?.()
            const cycles = core.executeInstruction()
            clock.tick(cycles * NS_PER_CYCLE)
            if (this.options.profile && this.#open)
                this.#cyclesAt.set(pc, (this.#cyclesAt.get(pc) ?? 0) + cycles)
        }
        return this
    }

    /** [function, cycles] within the spans, dearest first. */
    get profile() {
        const totals = new Map()
        for (const [pc, cycles] of this.#cyclesAt) {
            const name =
                pc < 0x4000 ? "boot ROM" : this.symbols.findLast(([address]) => address <= pc)?.[1]
            totals.set(name, (totals.get(name) ?? 0) + cycles)
        }
        return [...totals].sort((a, b) => b[1] - a[1])
    }

    #after(ns, action) {
        this.clock.createAlarm(action).schedule(ns)
    }

    #stopwatch(high) {
        const open = this.#open
        this.#open = high ? { at: this.ms, bytes: this.bytes } : undefined
        if (high || !open) return
        this.spans.push({ at: open.at, ms: this.ms - open.at, bytes: this.bytes - open.bytes })
        this.options.onSpan?.(this.spans.at(-1), this)
    }

    #wireI2C(port) {
        const bit = () => (port.sclHighPeriod + port.sclLowPeriod) * NS_PER_CYCLE
        let address
        let bytes
        port.onStart = () => {
            bytes = []
            this.#after(bit(), () => port.completeStart())
        }
        port.onConnect = to => {
            address = to
            this.#after(9 * bit(), () => {
                port.completeConnect(I2C_ADDRESSES.includes(to))
                // rp2040js leaves this flag out when a transfer is aborted.
                if (!I2C_ADDRESSES.includes(to)) port.intRaw |= TX_EMPTY
            })
        }
        port.onWriteByte = byte => {
            bytes.push(byte)
            this.#after(9 * bit(), () => port.completeWrite(true))
        }
        port.onStop = () => {
            this.bytes += bytes.length + 1
            if (I2C_ADDRESSES.includes(address))
                this.options.onI2C?.(address, Uint8Array.from(bytes), this.ms)
            this.#after(bit(), () => port.completeStop())
        }
    }

    /** Reports a byte at its end, which is when a display looks at CS and D/C. */
    #wireSPI(port) {
        const levelOf = gpio => this.mcu.gpio[gpio].value
        port.onTransmit = byte =>
            this.#after(8e9 / port.clockFrequency, () => {
                this.bytes++
                this.options.onSPI?.(byte, levelOf, this.ms)
                port.completeTransmit(0)
            })
    }
}
