// The far ends of a Pico's I2C and SPI ports, at the speed of their clocks.

import type { RP2040, RPI2C } from "rp2040js"
import { GPIO_FUNCTION, NS_PER_CYCLE } from "../../firmware/datasheet.js"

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

/** Eight bits and the acknowledgement. */
const I2C_BYTE_BITS = 9
const TX_EMPTY = 1 << 4

/**
 * The port adds its spike filter and 8 cycles to the high and low counts, so "400 kHz" runs at 376.
 * rp2040js drops odd settings of that filter, so it is taken as the Pico's SDK sets it.
 */
function cyclesPerBit({ sclHighPeriod, sclLowPeriod }: RPI2C): number {
    const spikeFilter = Math.max(1, sclLowPeriod >> 4)
    return sclHighPeriod + sclLowPeriod + spikeFilter + 8
}

/** `onTransfer` gets each transfer at its end. */
export function wireI2C(
    mcu: RP2040,
    deviceAt: (address: number) => I2CDevice | undefined,
    onTransfer: (transfer: I2CTransfer) => void,
): void {
    const { clock } = mcu
    const wire = (port: RPI2C): void => {
        const bitNanos = (): number => cyclesPerBit(port) * NS_PER_CYCLE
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

const [SCK, MOSI] = [2, 3]

type SpiPort = RP2040["spi"][number]

/** How a port is set up, and whether its clock and its data reach any pins. */
export function spiLinkOf(
    mcu: RP2040,
    port: SpiPort,
): { hz: number; mode: number; hasPins: boolean } {
    // In a GPIO's number, bit 3 picks the port, and the low two bits the signal.
    const signals = mcu.gpio
        .filter(
            pin =>
                pin.functionSelect === GPIO_FUNCTION.SPI && mcu.spi[(pin.index >> 3) & 1] === port,
        )
        .map(pin => pin.index & 3)
    return {
        hz: port.clockFrequency,
        // rp2040js has modes 2 and 3 the wrong way round.
        mode: [0, 1, 3, 2][port.spiMode],
        hasPins: signals.includes(SCK) && signals.includes(MOSI),
    }
}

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
