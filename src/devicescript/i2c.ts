import { isSimulator } from "@devicescript/core"
import { i2c } from "@devicescript/i2c"
import { i2cAddresses, noAnswer } from "../controllers/addresses.js"
import { DATA, RESET, type Step } from "../controllers/controller.js"
import type { Bus, Queue } from "./bus.js"

export interface I2CBusOptions {
    /** The 7-bit address. Without it, 0x3c and then 0x3d are tried. */
    address?: number
}

class I2CBus implements Bus {
    readonly queue: Queue
    readonly pins: object
    private addresses: number[]
    /** DeviceScript's own simulator has no bus. */
    private readonly wired: boolean

    constructor(address: number | undefined) {
        // A transaction never yields, so displays on one I2C bus need no queue in common.
        this.queue = { issued: 0, serving: 0 }
        this.pins = {}
        this.addresses = i2cAddresses(address)
        this.wired = !isSimulator()
    }

    select(): void {}

    async deselect(): Promise<void> {}

    async sendStep(step: Step): Promise<void> {
        if (step[0] !== RESET) await this.transmit(Buffer.from(step))
    }

    async sendData(source: Buffer, offset: number, length: number): Promise<void> {
        const bytes = Buffer.alloc(length + 1)
        bytes[0] = DATA
        bytes.blitAt(1, source, offset, length)
        await this.transmit(bytes)
    }

    private async transmit(bytes: Buffer): Promise<void> {
        if (!this.wired) return
        for (const address of this.addresses) {
            try {
                await i2c.xfer(address, bytes)
                this.addresses = [address]
                return
            } catch {
                // The error says no more than that the address was not acknowledged.
            }
        }
        throw noAnswer(this.addresses, "configureHardware({ i2c })")
    }
}

/** The board's I2C bus. Its pins and clock are set by `configureHardware`. */
export function i2cBus(options?: I2CBusOptions): Bus {
    return new I2CBus(options?.address)
}
