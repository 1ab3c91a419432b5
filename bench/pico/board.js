// The Pico of `midpoint sim --emulate`, with a stopwatch on GP15 and the firmware's symbols.

import { readFileSync } from "node:fs"
import { WiredPico } from "../../dist/host/emulator/wired-pico.js"
import { findModule } from "../../dist/host/simulator/panel/modules.js"
import { Wiring } from "../../dist/host/simulator/run/wiring.js"

export { sht30 } from "../../dist/host/emulator/sht30.js"

if (!process.env.PICO_DIR) throw new Error("set PICO_DIR; docs/performance.md says what it holds")
export const inPicoDir = name => `${process.env.PICO_DIR}/${name}`

export const SPI_PINS = { dc: 20, cs: 17 }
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

export class TimedPico extends WiredPico {
    /** The lines that the firmware printed. */
    log = []
    /** One for each pulse on GP15: { at, ms, bytes }. */
    spans = []
    /** The bytes sent to displays so far. */
    bytes = 0
    #cyclesAt = new Map()
    #open
    #wiring

    /**
     * | Option | Meaning |
     * | seconds, profile | How long to run; whether to count cycles by function, which is slow |
     * | panel | The name of a module to attach, at 0x3c or on SPI with `SPI_PINS` |
     * | onSpan(span, board), onLine(line, board), onEvent(event) | To follow the run |
     * | devices | More I2C devices by address, such as { 0x44: sht30(ms => 21.5) } |
     * | prepare(board) | Comes before the run, for `at`, `drive` and `setVolts` |
     * | whenEqual | The cycles after which an alarm that is set for now fires, or "never" |
     */
    constructor(flash, symbolFile, options) {
        const { profile, panel, devices = {}, whenEqual, seconds = 10 } = options
        const onInstruction = profile && ((pc, cycles) => this.#count(pc, cycles))
        super(flash, { addresses: DISPLAY_ADDRESSES }, { whenEqual, onInstruction })
        const { mcu, clock } = this.pico
        Object.assign(this, { mcu, clock, options, symbols: readSymbols(symbolFile) })
        this.stopAtMs = seconds * 1000
        for (const [address, device] of Object.entries(devices))
            this.devices.set(Number(address), device)
        if (panel) {
            const attached = { module: findModule(panel), address: DISPLAY_ADDRESSES[0] }
            this.#wiring = new Wiring({ ...attached, ...SPI_PINS, i2cDevices: [] }, () => {})
        }
        mcu.gpio[STOPWATCH].addListener(level => this.#stopwatch(level === 1))
        // All times here count from power-on.
        this.start()
    }

    /** The `picture` and `warnings` of the attached module, once it has been sent something. */
    get panel() {
        const device = this.#wiring?.device
        return device && { picture: device.chip.picture(), warnings: device.warnings }
    }

    /** Whether the program has printed DONE. */
    get isDone() {
        return this.log.some(line => /DONE\s*$/.test(line))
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
    runToEnd(eachMs) {
        const { pico } = this
        this.options.prepare?.(this)
        while (this.ms < this.stopAtMs && !pico.fault) {
            this.step()
            this.#handleEvents()
            eachMs?.()
        }
        this.powerOff()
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

    #handleEvents() {
        for (const event of this.takeEvents()) {
            // I2C sends the address too.
            if (event.bytes) this.bytes += event.bytes.length + (event.type === "i2c" ? 1 : 0)
            this.#wiring?.handle(event)
            this.options.onEvent?.(event)
        }
    }

    #count(pc, cycles) {
        if (this.#open) this.#cyclesAt.set(pc, (this.#cyclesAt.get(pc) ?? 0) + cycles)
    }

    #stopwatch(high) {
        this.#handleEvents()
        const open = this.#open
        this.#open = high ? { at: this.ms, bytes: this.bytes } : undefined
        if (high || !open) return
        this.spans.push({ at: open.at, ms: this.ms - open.at, bytes: this.bytes - open.bytes })
        this.options.onSpan?.(this.spans.at(-1), this)
    }
}
