// The emulator of `midpoint sim --emulate`, with a stopwatch on GP15 and the firmware's symbols.

import { readFileSync } from "node:fs"
import { PLAIN_DEVICE, wireI2C, wireSPI } from "../../dist/host/emulator/chip/buses.js"
import { Pico } from "../../dist/host/emulator/chip/pico.js"
import { Pins } from "../../dist/host/emulator/chip/pins.js"

export { sht30 } from "../../dist/host/emulator/sht30.js"

if (!process.env.PICO_DIR) throw new Error("set PICO_DIR; docs/performance.md says what it holds")
export const inPicoDir = name => `${process.env.PICO_DIR}/${name}`

const STOPWATCH = 15
const DISPLAY_ADDRESSES = [0x3c, 0x3d]
const ROM_END = 0x4000
const LAST_LINE = /DONE\s*$|Unhandled exception|PANIC|Uncaught/
/** The rest of an error's report comes within this time. */
const LAST_WORDS_MS = 30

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
    #cyclesAt = new Map()
    #open

    /**
     * | Option | Meaning |
     * | seconds, profile | How long to run; whether to count cycles by function, which is slow |
     * | onI2C(address, bytes, ms), onSPI(byte, levelOf, ms) | To feed a panel's model |
     * | onSpan(span, board), onLine(line, board) | To follow the run |
     * | devices | More I2C devices by address, such as { 0x44: sht30(ms => 21.5) } |
     * | prepare(board) | Comes before the run, for `at`, `drive` and `setVolts` |
     * | whenEqual | The cycles after which an alarm that is set for now fires, or "never" |
     */
    constructor(flash, symbolFile, options) {
        const onInstruction = options.profile && ((pc, cycles) => this.#count(pc, cycles))
        const pico = new Pico(flash, { whenEqual: options.whenEqual, onInstruction })
        const { mcu, clock } = pico
        Object.assign(this, { pico, mcu, clock, options, symbols: readSymbols(symbolFile) })
        this.pins = new Pins(mcu)
        this.stopAtMs = (options.seconds ?? 10) * 1000
        mcu.gpio[STOPWATCH].addListener(level => this.#stopwatch(level === 1))

        const isDisplay = address => DISPLAY_ADDRESSES.includes(address)
        const deviceAt = address => (isDisplay(address) ? PLAIN_DEVICE : options.devices?.[address])
        wireI2C(mcu, deviceAt, ({ address, bytes }) => {
            this.bytes += bytes.length + 1
            if (isDisplay(address)) options.onI2C?.(address, bytes, this.ms)
        })
        const levelOf = gpio => mcu.gpio[gpio].value
        wireSPI(mcu, byte => {
            this.bytes++
            options.onSPI?.(byte, levelOf, this.ms)
        })
    }

    get ms() {
        return this.pico.ms
    }

    /** Calls `hook` each time that the firmware enters a function. */
    onCall(name, hook) {
        this.pico.onAddress(this.symbols.find(symbol => symbol[1] === name)[0], hook)
    }

    /** Does something at a time, in ms from power-on. */
    at(ms, action) {
        this.pico.at(ms, action)
    }

    /** With no level, the pin follows its pull resistor. */
    drive(gpio, high) {
        this.pins.drive(gpio, high)
    }

    setVolts(gpio, volts) {
        this.pins.setVolts(gpio, volts)
    }

    print(line) {
        this.options.onLine?.(line, this)
        this.log.push(line)
        if (LAST_LINE.test(line)) this.stopAtMs = Math.min(this.stopAtMs, this.ms + LAST_WORDS_MS)
    }

    /** Calls `eachMs` after every millisecond. */
    run(eachMs) {
        const { pico } = this
        this.options.prepare?.(this)
        while (this.ms < this.stopAtMs && !pico.fault) {
            pico.runUntil(this.ms + 1)
            eachMs?.()
        }
        if (pico.fault) this.print(`PANIC: ${pico.fault}`)
        return this
    }

    /** [function, cycles] within the spans, the most costly first. */
    get profile() {
        const totals = new Map()
        for (const [pc, cycles] of this.#cyclesAt) {
            const name =
                pc < ROM_END ? "boot ROM" : this.symbols.findLast(([address]) => address <= pc)?.[1]
            totals.set(name, (totals.get(name) ?? 0) + cycles)
        }
        return [...totals].sort((a, b) => b[1] - a[1])
    }

    #count(pc, cycles) {
        if (this.#open) this.#cyclesAt.set(pc, (this.#cyclesAt.get(pc) ?? 0) + cycles)
    }

    #stopwatch(high) {
        const open = this.#open
        this.#open = high ? { at: this.ms, bytes: this.bytes } : undefined
        if (high || !open) return
        this.spans.push({ at: open.at, ms: this.ms - open.at, bytes: this.bytes - open.bytes })
        this.options.onSpan?.(this.spans.at(-1), this)
    }
}
