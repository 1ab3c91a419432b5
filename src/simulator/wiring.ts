import { BEGUN, STARTED } from "../display/observer.js"
import { Device, type PinName } from "./device.js"
import { SimulatorError } from "./errors.js"
import { findModule, type Module } from "./modules.js"
import type { Frame } from "./recorder.js"
import type { ControlPins, DisplayInfo, ProgramEvent } from "./runners/events.js"

/** What the user said is attached. A driver of this library fills in the rest. */
export interface Attachment extends ControlPins {
    module?: Module
    address?: number
    display: number
}

const PIN_NAMES: PinName[] = ["cs", "dc", "reset"]
/** On the Pico an SPI write returns with this many bytes still leaving. */
const TAIL_BYTES = 9
/** About what a Pico takes from a write's return to the next change of a pin. */
const REACTION_MS = 0.04

/** Routes a program's bus traffic and pin changes to the one panel that is being watched. */
export class Wiring {
    device: Device | undefined
    private pins: ControlPins
    private address: number | undefined
    /** The bus of the watched driver, if it is one of this library's. */
    private bus: "i2c" | "spi" | undefined
    private othersExist = false
    private readonly levels = new Map<number, boolean>()
    private tailMs = 0
    private tailEnds = 0

    constructor(
        private readonly attached: Attachment,
        private readonly onFrame: (frame: Frame) => void,
    ) {
        this.pins = attached
        this.address = attached.address
    }

    handle(event: ProgramEvent): void {
        this.device?.advanceTo(event.time)
        if (event.type === "display") this.meet(event.info, event.time)
        else if (event.type === "pin") this.setPin(event.gpio, event.high, event.time)
        else if (event.type === "operation" && event.id === this.attached.display) {
            if (event.stage !== BEGUN) this.device?.mark(event.stage === STARTED)
        } else if (event.type === "i2c" && this.listensTo("i2c")) this.writeI2C(event)
        else if (event.type === "spi" && this.listensTo("spi")) this.writeSPI(event)
        else if (event.type === "spiReturned") this.tailEnds = event.time + this.tailMs
        else if (event.type === "spiTooLong") {
            const message = `spi.write() got ${event.length} bytes, but a board takes 4,096 at most; send it in pieces`
            this.connect(event.time).warn("spi-write-too-long", message)
        }
    }

    private writeI2C({ address, bytes, hz, fault, time }: ProgramEvent & { type: "i2c" }): void {
        this.address ??= address
        if (address !== this.address) return
        const device = this.connect(time)
        if (!device.module.hasI2C) {
            throw new SimulatorError(
                `the program uses I2C, which the panel ${device.module.name} lacks`,
            )
        }
        if (fault) {
            device.warn("i2c-not-configured", `on a board every I2C write would fail: ${fault}`)
        }
        device.i2cWrite(bytes, hz)
    }

    private writeSPI({ bytes, hz, mode, leavesTail, time }: ProgramEvent & { type: "spi" }): void {
        const device = this.connect(time)
        if (this.pins.dc === undefined) {
            throw new SimulatorError(
                "the program uses SPI; give the GPIO numbers of D/C and CS with --dc and --cs",
            )
        }
        device.spiWrite(bytes, hz, { mode, hasCS: this.pins.cs !== undefined })
        const tail = leavesTail ? Math.min(TAIL_BYTES, bytes.length) : 0
        this.tailMs = (tail * 8000) / hz
    }

    private listensTo(bus: "i2c" | "spi"): boolean {
        return this.bus ? this.bus === bus : !this.othersExist
    }

    private meet(info: DisplayInfo, time: number): void {
        this.othersExist = true
        if (info.id !== this.attached.display) return
        const { dc, cs, reset, address, module } = this.attached
        this.bus = info.dc === undefined ? "i2c" : "spi"
        this.pins = { dc: dc ?? info.dc, cs: cs ?? info.cs, reset: reset ?? info.reset }
        this.address = address ?? info.addresses?.[0]
        const { chip } = info
        const panel = info.options.panel ? `${chip}-${info.options.panel}` : chip
        this.connect(time, module ?? findModule({ ...info.options, panel })).framesAreMarked = true
    }

    private connect(time: number, module = this.attached.module): Device {
        if (this.device) return this.device
        if (!module)
            throw new SimulatorError(
                "the program uses another driver; name its module with --panel",
            )
        this.device = new Device(module, this.onFrame)
        this.device.time = time
        for (const name of PIN_NAMES) {
            const level = this.levels.get(this.pins[name] ?? -1)
            if (level !== undefined) this.device.setPin(name, level)
        }
        return this.device
    }

    private setPin(gpio: number, high: boolean, time: number): void {
        const changed = this.levels.get(gpio) !== high
        this.levels.set(gpio, high)
        const name = PIN_NAMES.find(name => this.pins[name] === gpio)
        if (!name) return
        // Another driver's reset pulse comes before its first byte, and starts delays of its own.
        if (this.attached.module && !this.othersExist && name === "reset") this.connect(time)
        if (changed && name !== "reset" && time + REACTION_MS < this.tailEnds) {
            const message = `${name === "dc" ? "D/C" : "CS"} changed while a Pico would still be sending the last spi.write()`
            this.device?.warn(
                "pin-too-early",
                `${message}; wait first, or raise the clock to 2 MHz`,
            )
        }
        this.device?.setPin(name, high)
    }
}
