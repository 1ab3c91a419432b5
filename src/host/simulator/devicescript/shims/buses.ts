import * as ds from "@devicescript/core"
import { ask, firmware } from "./host.js"

/**
 * The firmware sends an image through one block of 1,076 bytes. This is less by what the shims'
 * own calls allocate, so that they need no more room than it does.
 */
const SEND_BLOCK_BYTES = 880

/** Serves as `spiSendImage` too, which has `flags`. */
async function spiXfer(sent: unknown, second?: Buffer, flags?: number): Promise<void> {
    const _block = flags === undefined ? 0 : Buffer.alloc(SEND_BLOCK_BYTES)
    const ms = ask("spiWrite", sent, second, flags)
    // The order is that of SPI_REFUSALS in ../virtual-buses.ts.
    if (ms < 0)
        throw new RangeError(
            [
                "SPI busy",
                "SPI is not configured",
                "SPI error: a board writes 1 to 4,096 bytes at once",
                "image height has to be even",
            ][~ms],
        )
    await ds.sleep(ms)
    ask("spiReturned")
}

function spiConfigure(_miso: number, _mosi: number, _sck: number, mode: number, hz: number): void {
    ask("spiConfigure", mode, hz)
}

function i2cTransaction(address: number, sent?: Buffer, received?: Buffer): number {
    return ask("i2cTransaction", address, sent, received)
}

firmware._i2cTransaction = i2cTransaction
firmware.spiConfigure = spiConfigure
firmware.spiXfer = spiXfer
firmware.spiSendImage = spiXfer
