import * as ds from "@devicescript/core"
import { checkClock, checkDistinct, checkNames } from "../../input/options.js"
import { whole } from "../../input/whole.js"

export interface SPIBusOptions {
    sck: ds.OutputPin
    mosi: ds.OutputPin
    /** For another device on the port; displays are never read. */
    miso?: ds.InputPin
    /** Data or command; also printed as A0 or RS. */
    dc: ds.OutputPin
    /** Leave it out if the module has no CS, or has it tied low. */
    cs?: ds.OutputPin
    reset?: ds.OutputPin
    /** High while there is a picture; also printed as BL, BLK or LED. */
    backlight?: ds.OutputPin
    /** The clock. The default is within the controller's limit. */
    hz?: number
    /** 0 to 3. The default is 0, and 3 for an ST7789 without `cs`. */
    mode?: number
}

const PINS = "sck mosi miso dc cs reset backlight"

export function isPico(): boolean {
    return ds._dcfgString("archId").indexOf("rp2040") === 0
}

/** Throws for pins and settings that would leave the panel dark without a word. */
export function checkOptions(options: SPIBusOptions): void {
    checkNames(options, `${PINS} hz mode`)
    if (options.hz !== undefined) checkClock(options.hz)
    if (options.mode !== undefined) whole("mode", options.mode, 0, 3)
    const gpios: Record<string, number> = {}
    for (const name of Object.keys(options)) {
        if (name === "hz" || name === "mode") continue
        const pin = options[name as "dc"]
        if (pin) gpios[name] = pin.gpio
        else if (pin === undefined) {
            // That is what `pins` gives for one which is not free.
            const message = `spiBus got no pin for ${name}: this board lacks it, or I2C or a service has taken it`
            if (name !== "reset") throw new Error(message)
            console.warn(message)
        }
    }
    if (!options.sck || !options.mosi || !options.dc) {
        throw new Error("spiBus needs the pins sck, mosi and dc")
    }
    checkDistinct(gpios, "GPIO ")
    if (!isPico()) return
    // The firmware takes any pins, and then sends nothing. Bit 3 of a GPIO number picks the port.
    const { sck, mosi, miso } = gpios
    if ((sck & 3) !== 2 || (mosi & 3) !== 3 || (sck ^ mosi) & 8) {
        throw new Error(
            `the RP2040 has no SPI on sck GP${sck} with mosi GP${mosi}; use sck 2, 6, 18 or 22 with mosi 3, 7 or 19, or sck 10, 14 or 26 with mosi 11, 15 or 27`,
        )
    }
    if (options.miso && (miso & 11) !== (sck & 8)) {
        const choice = sck & 8 ? "8, 12 or 28" : "0, 4, 16 or 20"
        throw new Error(`the RP2040 has no SPI on sck GP${sck} with miso GP${miso}; use ${choice}`)
    }
}
