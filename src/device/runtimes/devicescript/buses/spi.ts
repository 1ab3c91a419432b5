import * as ds from "@devicescript/core"
import type { Controller } from "../../../controllers/controller.js"
import { BACKLIGHT, RESET, type Step } from "../../../controllers/steps.js"
import type { Image } from "../graphics.js"
import { type Bus, type FastPin, HIGH, LOW, type NativeBuses, setReset } from "./bus.js"
import { isPico, type SPIBusOptions, usableOptions } from "./spi-options.js"
import { leaveQueue, spin, spiQueue } from "./waiting.js"

/** On the Pico a write returns with up to 9 bytes still leaving. */
const TAIL_BITS = 72
/** From this clock up they are gone before a pin can be set, which takes 25 µs. */
const NO_TAIL_HZ = 4000000
/** With a buffer's header of 12 bytes, what the firmware takes from the heap to send an image. */
const SEND_BYTES = 1064
/** The firmware's `SpiImageFlags`. */
const RGB565_BY_COLUMN = 1

/** A connection to a display on the board's SPI port. All but `borrow` is private to this library. */
export class SPIBus implements Bus {
    readonly queue = spiQueue
    private readonly dc: FastPin
    private readonly cs: FastPin | undefined
    /** One byte, which a TFT takes with D/C low. */
    private readonly opcode = Buffer.alloc(1)
    private selected!: boolean
    /** The wait that the last write needs before CS or D/C may move. */
    private tailMs!: number
    /** Keeps room in the heap for the firmware's send buffer. It is null while the firmware uses that room. */
    private block?: Buffer | null

    constructor(readonly pins: SPIBusOptions) {
        this.dc = pins.dc as FastPin
        this.cs = pins.cs as FastPin
        if (ds.isSimulator()) return
        // At once, so that this display ignores another's start-up and shows no noise.
        if (this.cs) this.cs.setMode(HIGH)
        this.setBacklight(0)
    }

    /**
     * Runs a task while no display uses the port, and gives its result. The task configures the
     * port for itself, and must not wait for a display on it.
     * @devsWhenUsed
     */
    async borrow<T>(task: () => T | Promise<T>): Promise<T> {
        if (typeof task !== "function") throw new Error("borrow needs a function")
        if (spiQueue.push(ds.Fiber.self()) > 1) await this.waitInQueue()
        try {
            return await task()
        } finally {
            await leaveQueue(spiQueue, false)
        }
    }

    async waitInQueue(): Promise<void> {
        if (spiQueue[0] === ds.Fiber.self()) {
            spiQueue.insert(spiQueue.length - 1, -1)
            throw new Error("a borrow() task cannot wait for its own bus")
        }
        await ds.suspend()
    }

    async perform(step: Step, controller: Controller): Promise<void> {
        const first = step[0]
        if (first === BACKLIGHT) return this.setBacklight(step[1])
        if (!this.selected) {
            // A fiber that fell due while the program drew would be overdue during the write.
            await ds.sleep(0)
            // Another device may have used the port. And without CS, the clock must rest at the
            // mode's level before a reset ends.
            const { cs, pins } = this
            const hz = pins.hz || controller.spiHz
            const mode = pins.mode ?? (cs ? 0 : controller.modeWithoutCS || 0)
            const miso = pins.miso ? pins.miso.gpio : -1
            ;(ds as unknown as NativeBuses).spiConfigure(
                miso,
                pins.mosi.gpio,
                pins.sck.gpio,
                mode,
                hz,
            )
            if (first === RESET) return setReset(pins.reset, step[1], cs || this.dc)
            // A wait of n ms may last little more than n - 1.
            if (hz < NO_TAIL_HZ && isPico()) this.tailMs = Math.ceil((TAIL_BITS * 1000) / hz) + 1
            if (cs) cs.setMode(LOW)
            this.selected = true
        } else if (this.tailMs) await spin(this.tailMs)
        this.dc.setMode(LOW)
        if (controller.bpp === 1) {
            const bytes = Buffer.from(step)
            await (ds as unknown as NativeBuses).spiXfer(bytes, null)
            return
        }
        this.opcode[0] = first
        await (ds as unknown as NativeBuses).spiXfer(this.opcode, null)
        if (step.length > 1) await this.sendData(Buffer.from(step), 1, step.length - 1)
    }

    async sendData(source: Buffer, offset: number, length: number): Promise<void> {
        // The firmware reads this while the fiber waits, so a variable must keep it alive.
        const bytes = Buffer.alloc(length)
        bytes.blitAt(0, source, offset, length)
        if (this.tailMs) await spin(this.tailMs)
        this.dc.setMode(HIGH)
        await (ds as unknown as NativeBuses).spiXfer(bytes, null)
    }

    /**
     * Sends an image as RGB565, column by column, after a command.
     * @devsWhenUsed
     */
    async sendColors(image: Image, palette: Buffer): Promise<void> {
        if (this.tailMs) await spin(this.tailMs)
        this.dc.setMode(HIGH)
        if (this.block) this.block = null
        await (ds as unknown as NativeBuses).spiSendImage(image, palette, RGB565_BY_COLUMN)
        if (this.block === null) this.block = Buffer.alloc(SEND_BYTES)
    }

    /** @devsWhenUsed */
    reserveSendBlock(controller: Controller): void {
        if (controller.bpp > 1 && !this.block) this.block = Buffer.alloc(SEND_BYTES)
    }

    async deselect(): Promise<void> {
        if (!this.selected) return
        if (this.tailMs) await spin(this.tailMs)
        if (this.cs) this.cs.setMode(HIGH)
        this.selected = false
    }

    private setBacklight(level: number): void {
        const pin = this.pins.backlight as FastPin
        if (pin) pin.setMode(!level === !this.pins.backlightActiveLow ? LOW : HIGH)
    }
}

/** Sets up the board's SPI port for one display. Displays may share all pins but `cs`. */
export function spiBus(options: SPIBusOptions): SPIBus {
    const given = options ?? ({} as SPIBusOptions)
    // DeviceScript's own simulator has no bus and no pins.
    return new SPIBus(ds.isSimulator() ? given : usableOptions(given))
}
