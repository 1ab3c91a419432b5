import * as ds from "@devicescript/core"
import { type Image, type Palette, SpiImageFlags, spiSendImage } from "@devicescript/graphics"
import { type SPIConfig, spi } from "@devicescript/spi"
import { DATA, RESET, type Step } from "../controllers/controller.js"
import { whole } from "../input/whole.js"
import type { Bus, Queue } from "./bus.js"

export interface SPIBusOptions {
    sck: ds.OutputPin
    mosi: ds.OutputPin
    /** Data or command; also printed as A0 or RS. */
    dc: ds.OutputPin
    /** Leave it out if the module's CS is tied low. */
    cs?: ds.OutputPin
    reset?: ds.OutputPin
    /** The clock. The default is within the controller's limit. */
    hz?: number
}

/** On the Pico a write returns with up to 9 bytes still leaving. */
const TAIL_BITS = 72
/** From this clock up they are gone before a pin can be set, which takes 25 µs. */
const NO_TAIL_HZ = 4000000

const HIGH = ds.GPIOMode.OutputHigh
const LOW = ds.GPIOMode.OutputLow

/** The board has one SPI port, which all displays share. */
let sharedQueue: Queue | undefined

/** `setMode` is native, and several times quicker than `write`. */
type ModePin = { setMode(mode: ds.GPIOMode): void }

function setPin(pin: ds.OutputPin | undefined, mode: ds.GPIOMode): void {
    if (pin) (pin as unknown as ModePin).setMode(mode)
}

function checkPins(options: SPIBusOptions): void {
    if (!options?.sck || !options.mosi || !options.dc) {
        throw new Error("spiBus needs the pins sck, mosi and dc; check that this board has them")
    }
    if (ds._dcfgString("archId").indexOf("rp2040") !== 0) return
    // The firmware takes any pins, and then sends nothing. Bit 3 of a GPIO number picks the port.
    const sck = options.sck.gpio
    const mosi = options.mosi.gpio
    if ((sck & 3) !== 2 || (mosi & 3) !== 3 || (sck ^ mosi) & 8) {
        throw new Error(
            `the RP2040 has no SPI on sck GP${sck} with mosi GP${mosi}; use sck 2, 6, 18 or 22 with mosi 3, 7 or 19, or sck 10, 14 or 26 with mosi 11, 15 or 27`,
        )
    }
}

class SPIBus implements Bus {
    readonly queue: Queue
    readonly pins: SPIBusOptions
    private readonly options: SPIBusOptions
    /** DeviceScript's own simulator has no bus and no pins. */
    private readonly wired: boolean
    private config: SPIConfig | undefined
    private tailMs: number

    constructor(options: SPIBusOptions) {
        if (!sharedQueue) sharedQueue = { issued: 0, serving: 0 }
        this.queue = sharedQueue
        this.pins = options
        this.options = options
        this.wired = !ds.isSimulator()
        this.tailMs = 0
        if (!this.wired) return
        checkPins(options)
        if (options.hz !== undefined) whole("hz", options.hz, 1000, 100000000)
        // At once, so that this display ignores another's start-up.
        setPin(options.cs, HIGH)
    }

    select(defaultHz: number): void {
        if (!this.wired) return
        if (!this.config) {
            const { sck, mosi } = this.options
            const hz = this.options.hz ?? defaultHz
            this.config = { sck, mosi, hz }
            // A sleep of n ms may last little more than n - 1.
            if (hz < NO_TAIL_HZ) this.tailMs = Math.ceil((TAIL_BITS * 1000) / hz) + 1
        }
        // Each time, because another device on the bus may have changed the clock.
        spi.configure(this.config)
        setPin(this.options.cs, LOW)
    }

    async deselect(): Promise<void> {
        if (this.tailMs) await ds.sleep(this.tailMs)
        if (this.wired) setPin(this.options.cs, HIGH)
    }

    async sendStep(step: Step): Promise<void> {
        if (step[0] !== RESET)
            await this.write(step[0] === DATA ? HIGH : LOW, Buffer.from(step), 1, step.length - 1)
        else if (this.wired) setPin(this.options.reset, step[1] ? HIGH : LOW)
    }

    async sendData(source: Buffer, offset: number, length: number): Promise<void> {
        await this.write(HIGH, source, offset, length)
    }

    async sendColors(image: Image, palette: Palette): Promise<void> {
        if (!this.wired) return
        if (this.tailMs) await ds.sleep(this.tailMs)
        setPin(this.options.dc, HIGH)
        await spiSendImage({
            // The compiler cannot take an import as a shorthand property.
            spi: spi,
            image,
            palette,
            flags: SpiImageFlags.MODE_565 | SpiImageFlags.BY_COL,
        })
    }

    private async write(
        dc: ds.GPIOMode,
        source: Buffer,
        offset: number,
        length: number,
    ): Promise<void> {
        if (!this.wired) return
        const bytes = Buffer.alloc(length)
        bytes.blitAt(0, source, offset, length)
        if (this.tailMs) await ds.sleep(this.tailMs)
        setPin(this.options.dc, dc)
        await spi.write(bytes)
    }
}

/** Sets up the board's SPI bus for one display. Displays may share `sck`, `mosi` and `dc`. */
export function spiBus(options: SPIBusOptions): Bus {
    return new SPIBus(options)
}
