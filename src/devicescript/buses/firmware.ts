import type { Image } from "@devicescript/graphics"

/**
 * The firmware's own bus calls, on `@devicescript/core`. The packages that wrap them would add a
 * script call to each transfer, and a kilobyte of methods to each program.
 */
export interface Firmware {
    /** Gives 0 if the address answered. It blocks, and no other fiber runs meanwhile. */
    _i2cTransaction(address: number, bytes: Buffer): Promise<number>
    /** Takes GPIO numbers, or -1. It does nothing if they and the rest are as in the last call. */
    spiConfigure(miso: number, mosi: number, sck: number, mode: number, hz: number): void
    spiXfer(sent: Buffer, received: null): Promise<void>
    spiSendImage(image: Image, palette: Buffer, flags: number): Promise<void>
}
