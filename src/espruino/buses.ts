import { i2cAddresses, noAnswer } from "../controllers/addresses.js"
import { DATA } from "../controllers/controller.js"
import { whole } from "../input/whole.js"

/** A connection to a display. Its members are private to this library. */
export interface Bus {
    readonly pins: Partial<SPIBusOptions>
    /** For I2C only: those still to be tried. */
    addresses?: number[]
    select(defaultHz: number): void
    deselect(): void
    /** `kind` is COMMAND or DATA. */
    send(kind: number, bytes: Bytes): void
}

export interface I2CBusOptions {
    /** The default is I2C1. */
    i2c?: I2C
    address?: number
}

export interface SPIBusOptions {
    spi: Pick<SPI, "write">
    dc: Pin
    cs?: Pin
    reset?: Pin
    hz?: number
}

export function setPin(pin: Pin | undefined, level: number): void {
    if (pin !== undefined) digitalWrite(pin, level)
}

export function i2cBus(options: I2CBusOptions = {}): Bus {
    const i2c = options.i2c || I2C1
    if (!i2c.writeTo || (options as I2C).writeTo) throw new Error("use i2cBus({ i2c: I2C1 })")
    return {
        pins: {},
        addresses: i2cAddresses(options.address),
        select(): void {},
        deselect(): void {},
        send(kind: number, bytes: Bytes): void {
            const addresses = this.addresses as number[]
            for (const address of addresses) {
                try {
                    i2c.writeTo(address, kind, bytes)
                    this.addresses = [address]
                    return
                } catch (_) {
                    // The error says no more than that the write failed.
                }
            }
            throw noAnswer(addresses, "I2C1.setup")
        },
    }
}

/** What `setup` was last given. */
function settings(spi: object): { baud?: number } {
    return (spi as SPI)._options || {}
}

export function spiBus(pins = {} as SPIBusOptions): Bus {
    const spi = pins.spi || {}
    if (!spi.write || pins.dc === undefined) {
        throw new Error("spiBus needs spi, such as SPI1, and the pin dc")
    }
    const hz = pins.hz === undefined ? 0 : whole("hz", pins.hz, 1000, 100000000)
    // A clock from the user's own `setup` is kept, unless it is too fast.
    const userHz = settings(spi).baud || Infinity
    // At once, so that this display ignores another's start-up.
    setPin(pins.cs, 1)
    return {
        pins,
        select(defaultHz: number): void {
            const baud = hz || Math.min(userHz, defaultHz)
            if (spi instanceof SPI && settings(spi).baud !== baud) {
                spi.setup(Object.assign({}, settings(spi), { baud }))
            }
            setPin(pins.cs, 0)
        },
        deselect(): void {
            setPin(pins.cs, 1)
        },
        send(kind: number, bytes: Bytes): void {
            digitalWrite(pins.dc, kind === DATA ? 1 : 0)
            spi.write(bytes)
        },
    }
}
