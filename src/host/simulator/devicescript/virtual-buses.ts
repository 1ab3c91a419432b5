import { replyTo } from "../inputs/i2c-replies.js"
import { i2cWireMs } from "../panel/device.js"
import type { Host, RunRequest } from "../run/events.js"
import type { Hardware } from "./hardware.js"
import type { VMImage } from "./memory/values.js"
import { expandImage } from "./spi-image.js"

export type I2CDevices = Pick<RunRequest, "addresses" | "i2cReplies">

/** The firmware takes a text wherever it takes a buffer. */
type Bytes = Uint8Array | string | undefined

/** shims/buses.ts has the message for each. */
const SPI_REFUSALS = { busy: -1, notConfigured: -2, wrongLength: -3, oddHeight: -4 }
const I2C_REFUSED = -1
const MAX_SPI_BYTES = 4096

/** A copy, which the program cannot change before the host has read it. Any other value has no bytes. */
function copyOf(bytes: Bytes): Uint8Array {
    if (bytes instanceof Uint8Array) return bytes.slice()
    return new TextEncoder().encode(typeof bytes === "string" ? bytes : "")
}

/** A board's I2C and SPI ports, with the limits of its firmware. */
export class VirtualBuses {
    private spi = { hz: 0, mode: 0 }
    private isSpiBusy = false
    /** The last write to each I2C address. */
    private readonly written = new Map<number, Uint8Array>()

    constructor(
        private readonly hardware: Hardware,
        private readonly devices: I2CDevices,
        private readonly host: Host,
    ) {}

    /** I2C holds the program up, so this moves its clock. Gives 0 if a device answered. */
    i2cTransaction(address: number, sent: Bytes, received?: Uint8Array): number {
        const { host, written } = this
        const { addresses, i2cReplies = [] } = this.devices
        const { i2c } = this.hardware
        if (!addresses.includes(address)) {
            host.emit({ type: "i2cUnanswered", address })
            return I2C_REFUSED
        }
        const bytes = copyOf(sent)
        if (bytes.length > 0) {
            written.set(address, bytes)
            host.emit({ type: "i2c", address, bytes, ...i2c })
            host.time += i2cWireMs(bytes.length, i2c.hz)
        }
        if (received?.length) {
            const reply = replyTo(i2cReplies, address, written.get(address), host.time)
            received.set(reply.slice(0, received.length))
            host.time += i2cWireMs(received.length, i2c.hz)
        }
        return 0
    }

    spiConfigure(mode: number, hz: number): void {
        this.spi = { hz, mode }
    }

    /** Gives the milliseconds that the transfer takes, or one of `SPI_REFUSALS`. */
    spiXfer(sent: Bytes, received: Bytes): number {
        const bytes = copyOf(sent ?? received)
        const { length } = bytes
        if (length > MAX_SPI_BYTES) this.host.emit({ type: "spiTooLong", length })
        return length > 0 && length <= MAX_SPI_BYTES ? this.send(bytes) : SPI_REFUSALS.wrongLength
    }

    /** Likewise. */
    spiSendImage(image: VMImage | undefined, palette: Bytes, flags: number): number {
        if (!image?.pixels) return SPI_REFUSALS.wrongLength
        if (image.height & 1) return SPI_REFUSALS.oddHeight
        return this.send(expandImage(image, copyOf(palette), flags))
    }

    spiReturned(): void {
        this.isSpiBusy = false
        this.host.emit({ type: "spiReturned" })
    }

    private send(bytes: Uint8Array): number {
        if (this.isSpiBusy) return SPI_REFUSALS.busy
        if (!this.spi.hz) return SPI_REFUSALS.notConfigured
        this.isSpiBusy = true
        this.host.emit({ type: "spi", ...this.spi, leavesTail: this.hardware.leavesTail, bytes })
        return (bytes.length * 8000) / this.spi.hz
    }
}
