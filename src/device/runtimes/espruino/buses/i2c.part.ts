import { COMMAND, DATA, i2cAddresses, noAnswer } from "../../../controllers/oled/i2c.js"
import type { Bus } from "./bus.js"
import type checks from "./checks.part.js"

export type I2CBusOptions = {
    /** The default is I2C1. */
    i2c?: I2C
    address?: number
    reset?: Pin
}

function i2cBus(options: I2CBusOptions = {}): Bus {
    const i2c = options.i2c || I2C1
    if (!i2c.writeTo || (options as I2C).writeTo) throw new Error("use i2cBus({ i2c: I2C1 })")
    const settings = i2c._options || {}
    options = part<typeof checks>("checks").usableOptions(options, "i2c address reset", settings, [
        "reset",
    ])
    let address = 0
    /** Sends the first command to whichever address takes it. After that, any failure is final. */
    const search = (step?: number[]): void => {
        const addresses = bus.addresses as number[]
        for (const tried of address ? [] : addresses) {
            try {
                i2c.writeTo(tried, COMMAND, step as number[])
                address = tried
                bus.addresses = [tried]
                return
            } catch (_) {
                // The error says no more than that the write failed.
            }
        }
        throw noAnswer(addresses, "I2C1.setup")
    }
    const bus: Bus = {
        pins: { reset: options.reset },
        addresses: i2cAddresses(options.address),
        port: {},
        // About 35 ms, of the 50 that a Pico gives a write. The bytes pass through the stack.
        longest: Math.min((settings.bitrate || 0) >> 8, 512),
        command(step: number[]): void {
            try {
                if (address) i2c.writeTo(address, COMMAND, step)
            } catch (_) {
                search()
            }
            if (!address) search(step)
        },
        data(bytes: Bytes): void {
            try {
                i2c.writeTo(address, DATA, bytes)
            } catch (_) {
                search()
            }
        },
    }
    return bus
}

export default { i2cBus }
