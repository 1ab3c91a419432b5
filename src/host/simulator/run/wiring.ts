import { BEGUN, STARTED } from "../../../device/display/observer.js"
import { SimulatorError } from "../../errors.js"
import { Device, type PinName } from "../panel/device.js"
import { findModule, type Module } from "../panel/modules.js"
import type { Frame } from "../panel/recorder.js"
import { AS_MOUNTED } from "../pictures/upright.js"
import type { ControlPins, DisplayInfo, ProgramEvent } from "./events.js"

/** What the user said is attached. A driver of this library fills in the rest. */
export interface Attachment extends ControlPins {
    module?: Module
    address?: number
    i2cDevices: number[]
    display: number
}

const USUAL_ADDRESSES = [0x3c, 0x3d]
const PIN_NAMES: PinName[] = ["cs", "dc", "reset"]
/** On the Pico an SPI write returns with this many bytes still leaving. */
const TAIL_BYTES = 9
/** About what a Pico takes from a write's return to the next change of a pin. */
const REACTION_MS = 0.04

/** No driver waits this long within a start-up or a frame. One that is silent for longer has given up. */
const LONGEST_PAUSE_MS = 1000

/** How long a program may use SPI before it starts one of our drivers. */
const DOUBT_MS = 2000
const NO_PANEL = "the program uses another driver; name its module with --panel"
const NO_PINS = "the program uses SPI; give the GPIO numbers of D/C and CS with --dc and --cs"

export function hexAddress(address: number): string {
    return `0x${address.toString(16).padStart(2, "0")}`
}

/** Routes a program's bus traffic and pin changes to the one panel that is being watched. */
export class Wiring {
    device: Device | undefined
    /** How the last driver to use the panel holds its picture. */
    orientation = AS_MOUNTED
    /** The I2C addresses at which something answers. */
    readonly answering: number[]
    private pins: ControlPins
    private address: number | undefined
    /** The driver that `display` names, if it is one of this library's and has started. */
    private watched: DisplayInfo | undefined
    private readonly drivers: DisplayInfo[] = []
    /** Why SPI traffic cannot be shown, unless a driver of ours starts and so proves it another device's. */
    private doubt: { message: string; time: number } | undefined
    private readonly levels = new Map<number, boolean>()
    private isOnI2C = false
    /** Whether a driver on the panel's wires has begun an operation, and not yet finished it. */
    private isOperating = false
    /** When the panel last got bytes, or a driver last began an operation on it. */
    private activeAt = Number.NEGATIVE_INFINITY
    private tailMs = 0
    private tailEnds = 0

    constructor(
        private readonly attached: Attachment,
        private readonly onFrame: (frame: Frame) => void,
    ) {
        this.pins = attached
        this.address = attached.address
        this.answering = [
            ...(attached.address ? [attached.address] : USUAL_ADDRESSES),
            ...attached.i2cDevices,
        ]
    }

    /** The I2C addresses at which the watched driver looks for its display. */
    get triedAddresses(): number[] {
        return this.watched?.addresses ?? []
    }

    handle(event: ProgramEvent): void {
        if (this.device && event.isBusy) this.device.time = event.time
        else this.device?.advanceTo(event.time)
        if (this.doubt && event.time > this.doubt.time + DOUBT_MS) this.checkUnderstood()

        if (event.type === "display") this.meet(event.info, event.time)
        else if (event.type === "pin") this.setPin(event.gpio, event.high, event.time)
        else if (event.type === "operation") this.follow(event)
        else if (event.type === "i2c" && this.listensTo("i2c")) this.writeI2C(event)
        else if (event.type === "spi" && this.listensTo("spi")) this.writeSPI(event)
        else if (event.type === "spiReturned") this.tailEnds = event.time + this.tailMs
        else if (event.type === "spiTooLong") {
            const message = `spi.write() got ${event.length} bytes, but a board takes 4,096 at most; send it in pieces`
            this.connect(event.time).warn("spi-write-too-long", message)
        }
    }

    /** Whether a start-up or a frame is under way at an event that comes too late to be handled. */
    isInterruptedBy({ time, isBusy }: ProgramEvent): boolean {
        const { device } = this
        if (!device || time - this.activeAt > LONGEST_PAUSE_MS) return false
        if (device.framesAreMarked) return this.isOperating
        if (!isBusy) device.advanceTo(time)
        return device.recorder.hasVisiblePixels || device.hasUnseenPixels
    }

    /** Throws if SPI traffic went nowhere for want of an option. */
    checkUnderstood(): void {
        if (this.doubt) throw new SimulatorError(this.doubt.message)
    }

    private writeI2C({ address, bytes, hz, time }: ProgramEvent & { type: "i2c" }): void {
        if (!this.attached.i2cDevices.includes(address)) this.address ??= address
        if (address !== this.address) return
        const device = this.connect(time)
        if (!device.module.hasI2C) {
            throw new SimulatorError(
                `the program uses I2C, which the panel ${device.module.name} lacks`,
            )
        }
        // The display is on I2C, so any traffic on SPI is another device's.
        this.isOnI2C = true
        this.doubt = undefined
        this.activeAt = time
        device.i2cWrite(bytes, hz)
    }

    private writeSPI({ bytes, hz, mode, leavesTail, time }: ProgramEvent & { type: "spi" }): void {
        if (!this.device && !this.attached.module) this.doubt ??= { message: NO_PANEL, time }
        else if (this.pins.dc === undefined) this.doubt ??= { message: NO_PINS, time }
        else {
            this.connect(time).spiWrite(bytes, hz, { mode, hasCS: this.pins.cs !== undefined })
            this.activeAt = time
            const tail = leavesTail ? Math.min(TAIL_BYTES, bytes.length) : 0
            this.tailMs = (tail * 8000) / hz
        }
    }

    private listensTo(bus: "i2c" | "spi"): boolean {
        if (this.watched) return (this.watched.dc === undefined) === (bus === "i2c")
        return this.drivers.length === 0 && (bus === "i2c" || !this.isOnI2C)
    }

    private meet(info: DisplayInfo, time: number): void {
        this.doubt = undefined
        this.drivers[info.id] = info
        if (info.id !== this.attached.display) return
        const { dc, cs, reset, address, module } = this.attached
        this.watched = info
        this.pins = { dc: dc ?? info.dc, cs: cs ?? info.cs, reset: reset ?? info.reset }
        this.address = address ?? this.addressOf(info)
        const panel = info.options.panel ? `${info.chip}-${info.options.panel}` : info.chip
        this.connect(time, module ?? findModule({ ...info.options, panel })).framesAreMarked = true
    }

    private addressOf({ addresses }: DisplayInfo): number | undefined {
        return addresses?.find(address => this.answering.includes(address))
    }

    /** Any driver on the watched one's wires drives the same panel. */
    private follow({ id, stage, rotation, time }: ProgramEvent & { type: "operation" }): void {
        const [info, watched] = [this.drivers[id], this.watched]
        if (!watched) return
        const isSame =
            info.dc === watched.dc &&
            info.cs === watched.cs &&
            this.addressOf(info) === this.addressOf(watched)
        if (!isSame) return
        this.orientation = { rotation, mirror: !!info.options.mirror }
        this.isOperating = stage === BEGUN
        this.activeAt = time
        if (this.isOperating || !this.device) return
        const level = this.levels.get(watched.backlight ?? -1)
        if (level !== undefined) this.device.backlight = level !== !!watched.backlightActiveLow
        this.device.mark(stage === STARTED)
    }

    private connect(time: number, module = this.attached.module): Device {
        if (this.device) return this.device
        if (!module) throw new SimulatorError(NO_PANEL)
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
        if (this.attached.module && this.drivers.length === 0 && name === "reset")
            this.connect(time)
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
