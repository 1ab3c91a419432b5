import { GPIOPinState, type RP2040 } from "rp2040js"
import { FIRST_ANALOG_GPIO } from "../../firmware/datasheet.js"

export const SUPPLY_VOLTS = 3.3
const FULL_SCALE = 4095
/** It reads a third of the USB supply. At 0 V, firmware takes the board for a Pico W. */
const VSYS = { gpio: 29, volts: 4.8 / 3 }

/** The level that a pin has by itself. One that floats has none, and keeps its last. */
const OWN_LEVELS: Partial<Record<GPIOPinState, boolean>> = {
    [GPIOPinState.Low]: false,
    [GPIOPinState.High]: true,
    [GPIOPinState.InputPullUp]: true,
    [GPIOPinState.InputPullDown]: false,
}

/** What is wired to a Pico's pins from outside. */
export class Pins {
    private readonly driven: (boolean | undefined)[] = []
    private readonly levels: boolean[]

    constructor(private readonly mcu: RP2040) {
        this.levels = mcu.gpio.map(() => false)
        for (const pin of mcu.gpio) pin.addListener(() => this.settle(pin.index))
        this.setVolts(VSYS.gpio, VSYS.volts)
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

    private settle(gpio: number): void {
        const pin = this.mcu.gpio[gpio]
        const level = this.driven[gpio] ?? OWN_LEVELS[pin.value] ?? this.levels[gpio]
        if (level === this.levels[gpio]) return
        this.levels[gpio] = level
        pin.setInputValue(level)
    }
}
