import * as ds from "@devicescript/core"
import { Image } from "@devicescript/graphics"
import { ask, firmware } from "./host.js"

const MAX_SPI_BYTES = 4096
/** An image goes to the host this many columns at a time, to leave the heap to the program. */
const PART_COLUMNS = 4

let spiHz = 0
let spiBusy = false

function claimSpi(): void {
    if (spiBusy) throw new RangeError("SPI busy")
    if (!spiHz) throw new RangeError("SPI is not configured")
}

async function waitForSpi(bytes: number): Promise<void> {
    spiBusy = true
    await ds.sleep((bytes * 8000) / spiHz)
    spiBusy = false
    ask("spiReturned")
}

async function spiXfer(sent: Buffer | undefined, received: Buffer): Promise<void> {
    const bytes = sent ?? received
    claimSpi()
    if (bytes.length > MAX_SPI_BYTES) ask(`spiTooLong ${bytes.length}`)
    if (bytes.length > MAX_SPI_BYTES || !bytes.length)
        throw new RangeError(`SPI error: a board cannot write ${bytes.length} bytes at once`)
    ask("spi", bytes)
    await waitForSpi(bytes.length)
}

function sendColumns(image: Image): void {
    const { width, height } = image
    const part = Image.alloc(PART_COLUMNS, height, image.bpp as 1 | 4)
    for (let x = 0; x < width; x += PART_COLUMNS) {
        // The compiler takes more than 8 arguments only as a spread.
        const blit = [0, 0, PART_COLUMNS, height, image, x, 0, PART_COLUMNS, height, false, false]
        part.blit(...(blit as Parameters<Image["blit"]>))
        ask("columns", part.buffer)
    }
}

async function spiSendImage(image: Image, palette: Buffer, flags: number): Promise<void> {
    const { width, height, bpp } = image
    claimSpi()
    if (height & 1) throw new RangeError("image height has to be even")
    sendColumns(image)
    ask(`image ${width} ${height} ${bpp} ${flags}`, palette)
    await waitForSpi(bpp === 4 ? 2 * width * height : (width * height) >> 3)
}

function spiConfigure(_miso: number, _mosi: number, _sck: number, mode: number, hz: number): void {
    spiHz = hz
    ask(`spiConfigure ${hz} ${mode}`)
}

function i2cTransaction(address: number, sent?: Buffer): number {
    return ask(`i2c ${address}`, sent)
}

export function installBuses(): void {
    firmware._i2cTransaction = i2cTransaction
    firmware.spiConfigure = spiConfigure
    firmware.spiXfer = spiXfer
    firmware.spiSendImage = spiSendImage
}
