import type { Chip, ChipObserver, Warning, WarningCode } from "../models/chip.js"
import { OledModel } from "../models/oled.js"
import { TftModel } from "../models/tft.js"
import { CHIPS, type Module } from "./modules.js"
import { type Frame, Recorder } from "./recorder.js"

export type PinName = "dc" | "cs" | "reset"

/** What is known of how an SPI port is set up and wired. */
export interface SpiLink {
    mode?: number
    hasCS?: boolean
}

const MAX_I2C_HZ = 400_000
const MAX_WARNINGS_OF_A_KIND = 5
/** A silence this long ends a frame of a driver that does not mark its own. */
const FRAME_GAP_MS = 2

/** A module on its wires: takes bus transfers and pin levels, and gives frames and warnings. */
export class Device {
    /** Milliseconds since power-on. */
    time = 0
    chip: Chip
    readonly recorder: Recorder
    /** True once the driver marks where its frames end. Until then they are inferred. */
    framesAreMarked = false
    /** Whether RAM was written since the glass was last lit. */
    hasUnseenPixels = false
    /** Undefined unless a driver says which pin lights it. */
    backlight: boolean | undefined
    private readonly raised: Warning[] = []
    private readonly levels: Record<PinName, boolean> = { dc: false, cs: false, reset: true }
    private quietSince = 0
    /** Whether the glass was lit when the present run of data began. */
    private lit = false

    private readonly observer: ChipObserver = {
        now: () => this.time,
        warn: (code, message) => this.warn(code, message),
        command: text => this.recorder.command(text),
        willWrite: (column, row) => {
            // A cell that is written again begins a new picture.
            if (!this.framesAreMarked && this.recorder.hasWritten(column, row)) {
                this.close(!this.recorder.hasVisiblePixels)
            }
            this.hasUnseenPixels = !this.lit
            this.recorder.write(column, row, this.lit)
        },
    }

    constructor(
        readonly module: Module,
        private readonly onFrame: (frame: Frame) => void,
    ) {
        const { columns, rows } = CHIPS[module.chip]
        this.recorder = new Recorder(columns, rows)
        this.chip = this.newChip()
    }

    get warnings(): Warning[] {
        if (!this.hasUnseenPixels) return [...this.raised]
        const message = `pixels were sent but never shown: ${this.chip.whyDark}`
        return [...this.raised, { code: "display-off", message }]
    }

    warn(code: WarningCode, message: string): void {
        const alike = this.raised.filter(warning => warning.code === code)
        if (alike.length < MAX_WARNINGS_OF_A_KIND && alike.every(w => w.message !== message)) {
            this.raised.push({ code, message })
        }
    }

    powerCycle(): void {
        this.chip = this.newChip()
    }

    private newChip(): Chip {
        const facts = CHIPS[this.module.chip]
        return facts.family === "oled"
            ? new OledModel(facts, this.module, this.observer)
            : new TftModel(facts, this.module, this.observer)
    }

    advanceTo(time: number): void {
        if (time - this.quietSince >= FRAME_GAP_MS) this.finishInferred()
        this.time = time
    }

    setPin(pin: PinName, high: boolean): void {
        if (pin === "reset" && high !== this.levels.reset) this.chip.reset()
        this.levels[pin] = high
    }

    /** One I2C transaction that this device acknowledged, without its address byte. */
    i2cWrite(bytes: Uint8Array, hz: number): void {
        this.checkClock("I2C", hz, MAX_I2C_HZ)
        for (let at = 0; at < bytes.length; ) {
            // A control byte with bit 7 set governs one byte, and without it all the rest.
            const control = bytes[at]
            const end = control & 0x80 ? at + 2 : bytes.length
            this.receive(bytes.subarray(at + 1, end), (control & 0x40) !== 0)
            at = end
        }
        this.endTransfer(bytes.length + 1, i2cWireMs(bytes.length, hz))
    }

    spiWrite(bytes: Uint8Array, hz: number, link: SpiLink = {}): void {
        if (this.levels.cs) return
        this.checkClock("SPI", hz, CHIPS[this.module.chip].maxSpiHz)
        this.checkMode(link)
        this.receive(bytes, this.levels.dc)
        this.endTransfer(bytes.length, (bytes.length * 8000) / hz)
    }

    private receive(bytes: Uint8Array, isData: boolean): void {
        if (!this.levels.reset) return
        if (isData) {
            this.lit = !this.chip.whyDark
            this.chip.data(bytes)
            this.lookAtGlass()
            return
        }
        for (const byte of bytes) {
            this.chip.command(byte)
            this.lookAtGlass()
        }
    }

    private lookAtGlass(): void {
        if (!this.chip.whyDark) this.hasUnseenPixels = false
    }

    private checkMode({ mode, hasCS }: SpiLink): void {
        const { called, modeWithoutCS: needed } = CHIPS[this.module.chip]
        if (hasCS !== false || needed === undefined || (mode ?? needed) === needed) return
        const message = `SPI is in mode ${mode}, but ${called} without CS needs mode ${needed}`
        this.warn("spi-mode", `${message}; a real panel stays dark, so set mode: ${needed}`)
    }

    private checkClock(bus: string, hz: number, limit: number): void {
        if (hz <= limit) return
        const megahertz = (value: number): string => `${Number((value / 1e6).toFixed(2))} MHz`
        const chip = this.module.chip.toUpperCase()
        const message = `the ${bus} clock is ${megahertz(hz)}, above the ${chip}'s ${megahertz(limit)}`
        this.warn("clock-too-fast", `${message}; any command may be garbled, so lower it`)
    }

    private endTransfer(bytes: number, wireMs: number): void {
        this.recorder.endTransfer(bytes, wireMs)
        this.quietSince = this.time + wireMs
    }

    /** The driver has finished an operation. */
    mark(isStartup: boolean): void {
        this.recorder.settle()
        this.close(isStartup)
    }

    /** The bus has fallen silent. */
    finishInferred(): void {
        if (!this.framesAreMarked && this.recorder.hasVisiblePixels) this.mark(false)
    }

    private close(isStartup: boolean): void {
        if (isStartup) this.recorder.countAsStartup()
        else this.onFrame(this.recorder.takeFrame(this.chip, this.time, this.backlight))
    }
}

/** Nine clocks for each byte and the address, and one each for START and STOP. */
export function i2cWireMs(bytes: number, hz: number): number {
    return ((9 * (bytes + 1) + 2) * 1000) / hz
}
