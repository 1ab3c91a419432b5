import * as ds from "@devicescript/core"
import { unknownOption } from "../../../checks/options.js"
import { DATA, i2cAddresses, noAnswer } from "../../../controllers/oled/i2c.js"
import { RESET, type Step } from "../../../controllers/steps.js"
import { type Bus, type NativeBuses, setReset } from "./bus.js"
import { HAS_ROLES, leaveQueue } from "./waiting.js"

export interface I2CBusOptions {
    /** The 7-bit address. Without it, 0x3c and then 0x3d are tried. */
    address?: number
    /** For a module with a reset pin. */
    reset?: ds.OutputPin
}

const SETUP = "configureHardware({ i2c })"
/**
 * The firmware reads no inputs during a write. So a program that has any sends its pixels in writes of
 * this many, 6 ms at 400 kHz, and may rest before each.
 */
const POLLED_BYTES = 256

class I2CBus implements Bus {
    /** Each transaction is whole, and has its own address, so displays on one I2C bus need no queue in common. */
    readonly queue: ds.Fiber[] = []
    /** Those still to be tried. Once one has answered, a failure there is final. */
    private addresses: number[]

    constructor(readonly pins: I2CBusOptions) {
        const complaint = unknownOption(pins, "address reset")
        if (complaint) console.warn(complaint)
        this.addresses = i2cAddresses(pins.address)
    }

    async waitInQueue(): Promise<void> {
        await ds.suspend()
    }

    async perform(step: Step): Promise<void> {
        if (step[0] < 0) {
            if (step[0] === RESET) setReset(this.pins.reset, step[1], this)
            return
        }
        // Room for the control byte, which is 0. On a board a second buffer costs more than this.
        step.insert(0, 1)
        const bytes = Buffer.from(step)
        step.insert(0, -1)
        const addresses = this.addresses
        for (const address of addresses) {
            if (await (ds as unknown as NativeBuses)._i2cTransaction(address, bytes)) continue
            if (addresses.length > 1) this.addresses = [address]
            return
        }
        throw noAnswer(addresses, SETUP)
    }

    async sendData(source: Buffer, offset: number, length: number): Promise<void> {
        for (const end = offset + length; offset < end; offset += length) {
            if (HAS_ROLES) {
                await leaveQueue([], false)
                length = Math.min(end - offset, POLLED_BYTES)
            }
            const bytes = Buffer.alloc(length + 1)
            bytes[0] = DATA
            bytes.blitAt(1, source, offset, length)
            if (await (ds as unknown as NativeBuses)._i2cTransaction(this.addresses[0], bytes))
                throw noAnswer(this.addresses, SETUP)
        }
    }
}

/** The board's I2C bus. Its pins and clock are set by `configureHardware`. */
export function i2cBus(options?: I2CBusOptions): Bus {
    return new I2CBus(options ?? {})
}
