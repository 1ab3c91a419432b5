import * as ds from "@devicescript/core"
import { checkClock, claimPin, unknownOption } from "../../../checks/options.js"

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
    /** Lit while there is a picture; also printed as BL, BLK or LED. */
    backlight?: ds.OutputPin
    /** For a backlight that a low pin lights. */
    backlightActiveLow?: boolean
    /** The clock. The default is within the controller's limit. */
    hz?: number
    /** 0 to 3. The default is 0, and 3 for an ST7789 without `cs`. */
    mode?: number
}

type PinRole = "sck" | "mosi" | "dc" | "cs" | "reset" | "miso" | "backlight"

export function isPico(): boolean {
    return ds._dcfgString("archId").indexOf("rp2040") === 0
}

/**
 * Throws for options that would leave the panel dark. Of those that a display can do without it
 * only warns, and gives a copy that lacks them.
 */
export function usableOptions(given: SPIBusOptions): SPIBusOptions {
    const options: SPIBusOptions = Object.assign({}, given)
    const pins = ["sck", "mosi", "dc", "cs", "reset", "miso", "backlight"] as PinRole[]
    const complaint = unknownOption(options, `${pins.join(" ")} backlightActiveLow hz mode`)
    if (complaint) console.warn(complaint)
    const roles: Record<string, string> = {}
    const names = Object.keys(options).join(" ")
    for (const role of pins) {
        const pin = options[role]
        // That is what `pins` gives for one which is not free.
        if (pin === undefined && ` ${names} `.indexOf(` ${role} `) >= 0)
            console.warn(
                `spiBus got no pin for ${role}: this board lacks it, or I2C or a service has taken it`,
            )
        const clash = pin && claimPin(roles, `GPIO ${pin.gpio}`, role)
        if (!clash) continue
        if (role !== "miso" && role !== "backlight") throw new Error(clash)
        leaveOut(options, role, clash)
    }
    const { sck, mosi, dc, mode } = options
    if (!sck || !mosi || !dc) throw new Error("spiBus needs the pins sck, mosi and dc")
    if (options.hz !== undefined) checkClock(options.hz)
    if (mode !== undefined && (mode & 3) !== mode)
        leaveOut(options, "mode", `mode must be a number from 0 to 3, not ${mode}`)
    if (isPico()) checkPicoPins(options)
    return options
}

function leaveOut(options: SPIBusOptions, name: "miso" | "backlight" | "mode", why: string): void {
    console.warn(`${name} is left out: ${why}`)
    options[name] = undefined
}

/** The firmware takes any pins, and then sends nothing. Bit 3 of a GPIO number picks the port. */
function checkPicoPins(options: SPIBusOptions): void {
    const sck = options.sck.gpio
    const mosi = options.mosi.gpio
    if ((sck & 3) !== 2 || (mosi & 3) !== 3 || (sck ^ mosi) & 8) {
        throw new Error(
            `the RP2040 has no SPI on sck GP${sck} with mosi GP${mosi}; use sck 2/6/18/22 with mosi 3/7/19, or 10/14/26 with 11/15/27`,
        )
    }
    if (options.miso && (options.miso.gpio & 11) !== (sck & 8)) {
        const choice = sck & 8 ? "8, 12 or 28" : "0, 4, 16 or 20"
        leaveOut(options, "miso", `with sck GP${sck} the RP2040 needs it on ${choice}`)
    }
}
