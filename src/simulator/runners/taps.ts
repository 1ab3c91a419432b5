// DeviceScript source that joins a program only in the simulator. The host VM has no buses or pins,
// so these stand in for the firmware's, keep its limits, and tell the host what passes.

import type { Board } from "./toolchain.js"

/** Runs before the program. */
export function hardwareTap(board: Board | undefined, addresses: number[]): string {
    const pins = Object.entries(board?.pins ?? {}).filter(([, gpio]) => typeof gpio === "number")
    return `
import * as ds from "@devicescript/core"
import { Image } from "@devicescript/graphics"

/** @devsNative GPIO */
declare var boardPins: any
/** @devsNative GPIO.prototype */
declare var firmwarePin: any

const native = ds as any
const pinMethods: any = { mode: 0, value: 0, capabilities: 15 }
let spiHz = 0
let spiBusy = false

function addPin(label: string, gpio: number) {
    boardPins[label] = { gpio }
    Object.setPrototypeOf(boardPins[label], pinMethods)
    return boardPins[label]
}

function claimSpi() {
    if (spiBusy) throw new RangeError("SPI busy")
    if (!spiHz) throw new RangeError("SPI is not configured")
}

async function waitForSpi(bytes: number) {
    spiBusy = true
    await ds.sleep((bytes * 8000) / spiHz)
    spiBusy = false
    native._twinMessage("spiReturned", "")
}

function install() {
    Object.setPrototypeOf(pinMethods, firmwarePin)
    pinMethods.setMode = function (this: any, mode: number) {
        this.mode = mode
        if ((mode & 15) === ds.GPIOMode.Output) {
            native._twinMessage("pin " + this.gpio, mode === ds.GPIOMode.OutputHigh ? "1" : "0")
        }
    }
    ${pins.map(([label, gpio]) => `addPin(${JSON.stringify(label)}, ${gpio})`).join("\n")}
    ${board ? "" : `native.gpio = (gpio: number) => boardPins["P" + gpio] ?? addPin("P" + gpio, gpio)`}

    const configString = native._dcfgString
    native._dcfgString = (key: string) =>
        key === "archId" ? ${JSON.stringify(board?.archId ?? "generic")} : configString(key)

    native._i2cTransaction = (address: number, bytes: Buffer) => {
        if (${addresses.map(address => `address !== ${address}`).join(" && ")}) return -1
        if (bytes?.length) native._twinMessage("i2c " + address, bytes)
        return 0
    }
    native.spiConfigure = (miso: number, mosi: number, sck: number, mode: number, hz: number) => {
        spiHz = hz
    }
    native.spiXfer = async (sent: Buffer, received: Buffer) => {
        const bytes = sent ?? received
        claimSpi()
        if (bytes.length > 4096) native._twinMessage("spiTooLong " + bytes.length, "")
        if (bytes.length > 4096 || !bytes.length) {
            throw new RangeError("SPI error: a board cannot write " + bytes.length + " bytes at once")
        }
        native._twinMessage("spi " + spiHz, bytes)
        await waitForSpi(bytes.length)
    }
    native.spiSendImage = async (image: Image, palette: Buffer, flags: number) => {
        const { width, height, bpp } = image
        claimSpi()
        if (height & 1) throw new RangeError("image height has to be even")
        // A few columns at a time, to leave the heap to the program.
        const part: any = Image.alloc(8, height, bpp as 1 | 4)
        for (let x = 0; x < width; x += 8) {
            const blit = [0, 0, 8, height, image, x, 0, 8, height, false, false]
            part.blit(...blit)
            native._twinMessage("columns", part.buffer)
        }
        native._twinMessage(["image", spiHz, width, height, bpp, flags].join(" "), palette)
        await waitForSpi(bpp === 4 ? 2 * width * height : (width * height) >> 3)
    }
}
install()
`
}

/** The file of this library that `tapDrivers` edits. */
export const DRIVER_FILE = "src/devicescript/drivers.ts"

/** Says which module a driver expects and on which pins, and where its operations end. */
const DRIVER_TAP = `
    tapped_prepare(plan: Plan) {
        const self = this as any
        if (self.id === undefined) {
            const pins = self.bus.options ?? {}
            const address = self.bus.addresses ? self.bus.addresses[0] : undefined
            self.id = displayCount++
            native._twinMessage("display", JSON.stringify({
                id: self.id, bpp: this.controller.bpp, options: this.controller.options, address,
                dc: pins.dc?.gpio, cs: pins.cs?.gpio, reset: pins.reset?.gpio,
            }))
        }
        return this.prepare(plan)
    }
    tapped_confirm() {
        const self = this as any
        native._twinMessage("done " + self.id, self.resetDue ? "1" : "0")
        this.confirm()
    }
`

/** Adds the tap to the class that both drivers extend. */
export function tapDrivers(source: string): string {
    return source
        .replace(/this\.(?=prepare\(|confirm\()/g, "this.tapped_")
        .replace(
            /^abstract class BusDriver[^{]*\{/m,
            opening => `const native = ds as any\nlet displayCount = 0\n${opening}${DRIVER_TAP}`,
        )
}
