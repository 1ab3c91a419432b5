import { replyTo } from "../../inputs/i2c-replies.js"
import { noSpiSetup } from "./failure.js"
import { emit, emitTransfer, now } from "./host.js"
import { reportMemory } from "./memory.js"
import { writePin } from "./pins.js"

interface Port {
    /** Where the firmware, too, keeps what `setup` was given. */
    _options?: { bitrate?: number; baud?: number; mode?: number }
    /** Whether the program has called `setup`, or has been warned that it has not. */
    _isChecked?: boolean
}

const DEFAULT_HZ = 100000
const I2C_TIMEOUT_MS = 50

let isDriverAtWork = false
/** The last write to each I2C address that has replies. */
const written: Record<number, ArrayLike<number>> = {}

/** From the start of an operation to its first transfer, a call of `setup` is the driver's, which names no pins. */
export function setDriverAtWork(atWork: boolean): void {
    isDriverAtWork = atWork
}

function setup(this: Port, options?: object): void {
    if (!isDriverAtWork) this._isChecked = true
    this._options = options || {}
}

/** Espruino takes `{ address, stop }` as well as a number. */
function acknowledge(target: number | { address: number }): number {
    const address = typeof target === "number" ? target : target.address
    if (RUN.addresses.indexOf(address) >= 0) return address
    emit({ type: "i2cUnanswered", address })
    throw new Error("I2C device not responding")
}

function writeI2C(this: Port, target: number, ...data: unknown[]): void {
    const address = acknowledge(target)
    const bytes = E.toString(data)
    const hz = this._options?.bitrate || DEFAULT_HZ
    if (9000 * (bytes.length + 1) > I2C_TIMEOUT_MS * hz)
        throw new Error("I2C timeout: a Pico gives a write 50 ms")
    if (bytes && RUN.i2cReplies.some(reply => reply.address === address))
        written[address] = E.toUint8Array(bytes)
    const fault = this._options ? undefined : "setup({ sda, scl }) was never called on this bus"
    emitTransfer({ type: "i2c", address, base64: btoa(bytes), hz, fault }, reportMemory)
}

function readI2C(target: number, length: number): Uint8Array {
    const address = acknowledge(target)
    const bytes = new Uint8Array(length)
    bytes.set(replyTo(RUN.i2cReplies, address, written[address], now()).slice(0, length))
    return bytes
}

function readRegister(target: number, register: number, length: number): Uint8Array {
    written[acknowledge(target)] = [register]
    return readI2C(target, length)
}

function writeSPI(this: Port, ...data: unknown[]): void {
    const cs = data[data.length - 1] instanceof Pin ? data.pop() : undefined
    const options = this._options || {}
    if (!this._isChecked) emit(noSpiSetup())
    this._isChecked = true
    isDriverAtWork = false
    if (cs !== undefined) writePin(cs, 0)
    const transfer = {
        type: "spi",
        base64: btoa(E.toString(data)),
        hz: options.baud || DEFAULT_HZ,
        mode: options.mode || 0,
        leavesTail: false,
    }
    emitTransfer(transfer, reportMemory)
    if (cs !== undefined) writePin(cs, 1)
}

export function installBuses(): void {
    I2C.prototype.setup = setup
    I2C.prototype.writeTo = writeI2C
    I2C.prototype.readFrom = readI2C
    I2C.prototype.readReg = readRegister
    SPI.prototype.setup = setup
    SPI.prototype.write = writeSPI
}
