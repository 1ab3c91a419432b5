import type { Controller } from "../../../controllers/controller.js"
import type { Bus, Port } from "./bus.js"
import type checks from "./checks.part.js"

export type SPIBusOptions = {
    spi: Pick<SPI, "write">
    dc: Pin
    cs?: Pin
    reset?: Pin
    backlight?: Pin
    backlightActiveLow?: boolean
    hz?: number
}

const KNOWN = "spi dc cs reset backlight backlightActiveLow hz"
/** An ESP32 sends no more at once. */
const LONGEST = 4092

function spiBus(pins = {} as SPIBusOptions): Bus {
    const spi = (pins.spi || {}) as SPI & { _port?: Port }
    if (!spi.write || pins.dc === undefined || pins.dc === null) {
        throw new Error("spiBus needs spi, such as SPI1, and the pin dc")
    }
    const settings = spi._options || {}
    pins = part<typeof checks>("checks").usableOptions(pins, KNOWN, settings, [
        "dc",
        "cs",
        "reset",
        "backlight",
    ])
    const { dc, cs } = pins
    const hz = pins.hz === undefined ? 0 : part<typeof checks>("checks").checkClock(pins.hz)
    // A clock from the user's own `setup` is kept, unless it is too fast.
    const userHz = settings.baud || Infinity
    const port = spi._port || {}
    spi._port = port
    /** The settings that were last found right, which spares most frames the check. */
    let approved: SPISettings | undefined
    // At once, so that this display ignores another's start-up and shows no noise.
    if (cs !== undefined) digitalWrite(cs, 1)
    if (pins.backlight !== undefined) digitalWrite(pins.backlight, pins.backlightActiveLow ? 1 : 0)

    /** Calls `setup` only if it must: on an ESP32 each call prints a warning. */
    const configure = (controller: Controller): void => {
        const present = spi._options || {}
        const wanted = Object.assign({}, port.own || present)
        const baud = hz || Math.min(userHz, controller.spiHz)
        const given = wanted.baud || 0
        // Displays that share a port settle on the slower one's clock, if that is near their own.
        if (given > baud || given < (hz || baud / 2)) wanted.baud = baud
        if (cs === undefined && controller.modeWithoutCS && wanted.mode === undefined) {
            wanted.mode = controller.modeWithoutCS
        }
        if (spi instanceof SPI && JSON.stringify(wanted) !== JSON.stringify(present))
            spi.setup(wanted)
        port.own = undefined
        approved = spi._options
    }

    return {
        pins,
        port,
        longest: LONGEST,
        select(controller: Controller): void {
            if (!approved || spi._options !== approved) configure(controller)
            if (cs !== undefined) digitalWrite(cs, 0)
        },
        deselect(): void {
            if (cs !== undefined) digitalWrite(cs, 1)
        },
        command(step: number[], isTft?: boolean): void {
            digitalWrite(dc, 0)
            spi.write(isTft ? step[0] : step)
            if (isTft && step.length > 1) this.data(step.slice(1))
        },
        data(bytes: Bytes): void {
            digitalWrite(dc, 1)
            spi.write(bytes)
        },
        borrow<T>(task: () => T | Promise<T>): Promise<T> {
            if (typeof task !== "function") throw new Error("borrow needs a function")
            const result = (port.lent || Promise.resolve()).then(() => {
                port.own = port.own || spi._options
                return task()
            })
            const end = (): void => {
                if (port.lent === lent) port.lent = undefined
            }
            const lent = result.then(end, end)
            port.lent = lent
            return result
        },
    }
}

export default { spiBus }
