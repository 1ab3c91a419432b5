import { GPIOPinState, type RP2040 } from "rp2040js"
import { FIRST_ANALOG_GPIO } from "../../firmware/datasheet.js"

export const SUPPLY_VOLTS = 3.3
const FULL_SCALE = 4095
/** It reads a third of the USB supply. At 0 V, firmware takes the board for a Pico W. */
const VSYS = { gpio: 29, volts: 4.8 / 3 }

/** The register of the single-cycle I/O block that holds every pin's level. */
const GPIO_IN = 4

/** The level that a pin has by itself. One that floats has none, and keeps its last. */
const OWN_LEVELS: Partial<Record<GPIOPinState, boolean>> = {
    [GPIOPinState.Low]: false,
    [GPIOPinState.High]: true,
    [GPIOPinState.InputPullUp]: true,
    [GPIOPinState.InputPullDown]: false,
}

/** What is wired to a Pico's pins from outside. */
export class Pins {
    /** When the firmware last read each pin, in milliseconds from power-on. */
    readonly polledAt: (number | undefined)[] = []
    private readonly pollHooks: ((() => void) | undefined)[] = []
    private readonly driven: (boolean | undefined)[] = []
    private readonly levels: boolean[]

    constructor(private readonly mcu: RP2040) {
        this.levels = mcu.gpio.map(() => false)
        for (const pin of mcu.gpio) pin.addListener(() => this.settle(pin.index))
        this.setVolts(VSYS.gpio, VSYS.volts)
        this.watchPolls()
    }

    /** Calls `hook` when the firmware reads the pin, before `polledAt` changes. */
    onPoll(gpio: number, hook: () => void): void {
        this.pollHooks[gpio] = hook
    }

    /** With no level, the pin is let go and follows its pull resistor. */
    drive(gpio: number, high?: boolean): void {
        this.driven[gpio] = high
        this.settle(gpio)
    }

    setVolts(gpio: number, volts: number): void {
        const reading = Math.round((FULL_SCALE * volts) / SUPPLY_VOLTS)
        this.mcu.adc.channelValues[gpio - FIRST_ANALOG_GPIO] = reading
    }

    /** One read gives all the pins. The one that is wanted is still in r0, as `pin_get` was called. */
    private watchPolls(): void {
        const { sio, core, gpio: pins, clock } = this.mcu
        const read = sio.readUint32.bind(sio)
        sio.readUint32 = offset => {
            const gpio = core.registers[0]
            if (offset === GPIO_IN && gpio < pins.length) {
                this.pollHooks[gpio]?.()
                this.polledAt[gpio] = clock.nanos / 1e6
            }
            return read(offset)
        }
    }

    private settle(gpio: number): void {
        const pin = this.mcu.gpio[gpio]
        const level = this.driven[gpio] ?? OWN_LEVELS[pin.value] ?? this.levels[gpio]
        if (level === this.levels[gpio]) return
        this.levels[gpio] = level
        pin.setInputValue(level)
    }
}
