import * as ds from "@devicescript/core"
import { RESET, type Step } from "../../controllers/controller.js"
import { DATA, i2cAddresses, noAnswer } from "../../controllers/oled/i2c.js"
import { checkNames } from "../../input/options.js"
import { type Bus, setReset } from "./bus.js"
import type { Firmware } from "./firmware.js"

export interface I2CBusOptions {
    /** The 7-bit address. Without it, 0x3c and then 0x3d are tried. */
    address?: number
    /** For a module with a reset pin. */
    reset?: ds.OutputPin
}

class I2CBus implements Bus {
    readonly turns: ds.Fiber[]
    readonly pins: I2CBusOptions
    private addresses: number[]
    /** The one that answered. */
    private address!: number

    constructor(options: I2CBusOptions) {
        checkNames(options, "address reset")
        // A transaction never yields, so displays on one I2C bus need no turns in common.
        this.turns = []
        this.pins = options
        this.addresses = i2cAddresses(options.address)
    }

    async perform(step: Step): Promise<void> {
        if (step[0] < 0) {
            if (step[0] === RESET) setReset(this.pins.reset, step[1], this)
            return
        }
        // Room for the control byte, which is 0. On a board an allocation is dearer than this.
        step.insert(0, 1)
        const bytes = Buffer.from(step)
        step.insert(0, -1)
        if (
            this.address &&
            !(await (ds as unknown as Firmware)._i2cTransaction(this.address, bytes))
        )
            return
        await this.search(bytes)
    }

    async sendData(source: Buffer, offset: number, length: number): Promise<void> {
        const bytes = Buffer.alloc(length + 1)
        bytes[0] = DATA
        bytes.blitAt(1, source, offset, length)
        if (await (ds as unknown as Firmware)._i2cTransaction(this.address, bytes))
            await this.search(bytes)
    }

    /** Sends the first command to whichever address takes it. After that, any failure is final. */
    private async search(bytes: Buffer): Promise<void> {
        if (!this.address) {
            for (const address of this.addresses) {
                if (await (ds as unknown as Firmware)._i2cTransaction(address, bytes)) continue
                this.address = address
                this.addresses = [address]
                return
            }
        }
        throw noAnswer(this.addresses, "configureHardware({ i2c })")
    }
}

/** The board's I2C bus. Its pins and clock are set by `configureHardware`. */
export function i2cBus(options?: I2CBusOptions): Bus {
    return new I2CBus(options ?? {})
}
