// The far ends of a Pico's I2C and SPI ports, at the speed of their clocks.

import type { RP2040, RPI2C } from "rp2040js"
import { NS_PER_CYCLE } from "./datasheet.js"

export interface I2CDevice {
    /** Whether it acknowledges its address. */
    answers(isRead: boolean, ms: number): boolean
    /** Gets all the bytes of a write, at its end. */
    write(bytes: Uint8Array, ms: number): void
    read(): number
}

export interface I2CTransfer {
    address: number
    /** Those written. */
    bytes: Uint8Array
    hz: number
    isAnswered: boolean
}

/** A device that acknowledges everything, and reads as zeros. */
export const PLAIN_DEVICE: I2CDevice = { answers: () => true, write() {}, read: () => 0 }

/** Eight bits and the acknowledgement. */
const I2C_BYTE_BITS = 9
const TX_EMPTY = 1 << 4

/** `onTransfer` gets each transfer at its end. */
export function wireI2C(
    mcu: RP2040,
    deviceAt: (address: number) => I2CDevice | undefined,
    onTransfer: (transfer: I2CTransfer) => void,
): void {
    const { clock } = mcu
    const wire = (port: RPI2C): void => {
        const bitNanos = (): number => (port.sclHighPeriod + port.sclLowPeriod) * NS_PER_CYCLE
        const after = (bits: number, action: () => void): void =>
            clock.createAlarm(action).schedule(bits * bitNanos())
        let open: { address: number; device?: I2CDevice; bytes: number[] } | undefined
        const close = (): void => {
            if (!open) return
            const { address, device } = open
            const bytes = Uint8Array.from(open.bytes)
            open = undefined
            if (bytes.length > 0) device?.write(bytes, clock.nanos / 1e6)
            onTransfer({ address, bytes, hz: 1e9 / bitNanos(), isAnswered: !!device })
        }
        port.onStart = () => {
            close()
            after(1, () => port.completeStart())
        }
        port.onConnect = (address, mode) => {
            const found = deviceAt(address)
            const device = found?.answers(!!mode, clock.nanos / 1e6) ? found : undefined
            open = { address, device, bytes: [] }
            after(I2C_BYTE_BITS, () => {
                port.completeConnect(!!device)
                // rp2040js leaves this flag out when a transfer is aborted.
                if (!device) port.intRaw |= TX_EMPTY
            })
        }
        port.onWriteByte = byte => {
            open?.bytes.push(byte)
            after(I2C_BYTE_BITS, () => port.completeWrite(true))
        }
        port.onReadByte = () =>
            after(I2C_BYTE_BITS, () => port.completeRead(open?.device?.read() ?? 0xff))
        port.onStop = () => {
            close()
            after(1, () => port.completeStop())
        }
    }
    mcu.i2c.forEach(wire)
}

export type SpiPort = RP2040["spi"][number]

/** `onByte` gets each byte at its end, which is when a display looks at CS and D/C. */
export function wireSPI(mcu: RP2040, onByte: (byte: number, port: SpiPort) => void): void {
    for (const port of mcu.spi) {
        let leaving = 0
        const sent = mcu.clock.createAlarm(() => {
            onByte(leaving, port)
            port.completeTransmit(0)
        })
        port.onTransmit = byte => {
            leaving = byte
            sent.schedule(8e9 / port.clockFrequency)
        }
    }
}
