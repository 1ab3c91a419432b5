import type { Bus } from "../../../device/runtimes/node/drivers.js"
import { checkOptionNames, checkWhole, SimulatorError } from "../../errors.js"
import type { Warning } from "../models/chip.js"
import type { Picture } from "../pictures/picture.js"
import { findInkOverlap } from "../run/ink-overlap.js"
import { Device, type PinName } from "./device.js"
import { CHIPS, findModule, type ModuleOptions } from "./modules.js"
import type { Frame, Traffic } from "./recorder.js"
import { Turns } from "./turns.js"

export interface PanelBusOptions {
    /** The default is I2C for an OLED and SPI for a TFT. */
    kind?: "i2c" | "spi"
    /** The clock. The default is 400 kHz on I2C, and the driver's own on SPI. */
    hz?: number
}

/** A connection to a simulated panel. Only `borrow` is for users; the rest is for the drivers. */
export interface PanelBus extends Bus {
    /**
     * On SPI: runs a task while no display uses the port, and gives its result. Tasks take turns,
     * so one must not wait for a display on this bus, or for another task.
     */
    borrow<T>(task: () => T | PromiseLike<T>): Promise<T>
    /** Set while tasks run or wait. It never rejects. */
    readonly busy: Promise<unknown> | undefined
    setBacklight(on: boolean): void
}

const I2C_HZ = 400_000

/** A simulated module in this process. Connect a driver with `bus()`, or work its wires yourself. */
export class SimulatedPanel {
    /** One for each `show()`, or other operation but `init()`, that succeeded. */
    readonly frames: Frame[] = []
    /** Whether the driver has the backlight on. `picture` does not depend on it. */
    backlight = false
    private readonly device: Device
    private readonly turns = new Turns()
    private bytesUntilFault = Number.POSITIVE_INFINITY

    constructor(panel: string | ModuleOptions = "ssd1306-128x64") {
        this.device = new Device(findModule(panel), frame => this.frames.push(frame))
    }

    /** What the glass shows now. */
    get picture(): Picture {
        return this.device.chip.picture()
    }

    get warnings(): Warning[] {
        return this.device.warnings
    }

    /** The traffic that readied the panel, which is in no frame. */
    get startup(): Traffic {
        return this.device.recorder.startup
    }

    /** A bus for one of this library's drivers. */
    bus(options: PanelBusOptions = {}): PanelBus {
        checkOptionNames(options, "kind hz")
        const { hz } = options
        const kind = options.kind ?? (this.device.module.hasI2C ? "i2c" : "spi")
        if (kind !== "i2c" && kind !== "spi")
            throw new SimulatorError(`kind must be "i2c" or "spi", not ${kind}`)
        this.device.framesAreMarked = true
        let clock = 0
        let isStartup = false
        const turns = this.turns
        return {
            kind,
            get busy() {
                return turns.busy
            },
            borrow: async task => {
                if (kind !== "spi") throw new SimulatorError("only an SPI bus can be borrowed")
                if (typeof task !== "function") throw new SimulatorError("borrow needs a function")
                return turns.take(task)
            },
            setBacklight: on => {
                this.backlight = on
                if (!this.device.module.hasI2C) this.device.backlight = on
            },
            select: defaultHz => {
                clock = hz ?? (kind === "i2c" ? I2C_HZ : defaultHz)
                isStartup = false
                this.setPin("cs", false)
            },
            deselect: completed => {
                this.setPin("cs", true)
                if (completed) this.device.mark(isStartup)
            },
            send: (isData, bytes) => {
                this.setPin("dc", isData)
                if (kind === "spi") this.spiWrite(bytes, clock)
                else this.i2cWrite([isData ? 0x40 : 0x00, ...bytes], clock)
            },
            setReset: high => {
                isStartup = true
                if (kind === "spi") this.setPin("reset", high)
            },
            wait: ms => this.wait(ms),
            noteInk: (index, inks) => {
                const warning = findInkOverlap(index, inks)
                if (warning) this.device.warn(warning.code, warning.message)
            },
        }
    }

    /** One I2C transaction: the bytes after the address, beginning with a control byte. */
    i2cWrite(bytes: ArrayLike<number>, hz = I2C_HZ): void {
        const { chip, hasI2C } = this.device.module
        if (!hasI2C) throw new SimulatorError(`${CHIPS[chip].called} has no I2C`)
        this.transfer(bytes, sent => this.device.i2cWrite(sent, hz))
    }

    /** Bytes on SPI. They count while CS is low, as commands or data by the level of D/C. */
    spiWrite(bytes: ArrayLike<number>, hz = 1_000_000): void {
        this.transfer(bytes, sent => this.device.spiWrite(sent, hz))
    }

    /** At power-on `dc` and `cs` are low, and `reset` is high. */
    setPin(pin: PinName, high: boolean): void {
        this.device.setPin(pin, high)
    }

    /** Lets simulated time pass. */
    wait(ms: number): void {
        this.device.advanceTo(this.device.time + ms)
    }

    /** Cuts the power and restores it: the registers reset, and RAM holds noise. */
    powerCycle(): void {
        this.device.powerCycle()
    }

    /** Makes the bus fail once, after this many more bytes have arrived. */
    failAfter(bytes: number): void {
        this.bytesUntilFault = checkWhole("bytes", bytes, 0, Number.MAX_SAFE_INTEGER)
    }

    private transfer(bytes: ArrayLike<number>, deliver: (sent: Uint8Array) => void): void {
        deliver(new Uint8Array(bytes).subarray(0, this.bytesUntilFault))
        this.bytesUntilFault -= bytes.length
        if (this.bytesUntilFault >= 0) return
        this.bytesUntilFault = Number.POSITIVE_INFINITY
        throw new SimulatorError("the simulated bus failed, as failAfter() asked")
    }
}
