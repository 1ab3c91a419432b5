import { GPIOPinState, type RP2040 } from "rp2040js"
import { FIRST_ANALOG_GPIO, GPIO_FUNCTION } from "../firmware/datasheet.js"
import { type Input, type InputChange, pinInput, pinName } from "../simulator/inputs/input.js"
import { Timeline } from "../simulator/inputs/timeline.js"
import { type Pins, SUPPLY_VOLTS } from "./chip/pins.js"

/** The Pico uses its other GPIOs itself. */
const HEADER_GPIOS = [...Array(23).keys(), 26, 27, 28]

/** The pins that a program reads itself. They take their values at once, and are inputs once it looks. */
export class PinInputs {
    /** Pins that belong to a part, such as a button, which is an input by another name. */
    readonly taken = new Set<number>()
    private readonly timeline = new Timeline(() => {})
    private readonly given: (number | undefined)[] = []
    /** The pins that the ADC has read. */
    private readonly analog = new Set<number>()
    /** What was last reported of each pin, to tell a change by. */
    private readonly reported: (string | undefined)[] = []

    constructor(
        private readonly mcu: RP2040,
        pins: Pins,
        private readonly report: (input: Input) => void,
    ) {
        for (const gpio of HEADER_GPIOS) {
            // With no value yet, so that any first one is a change.
            const wire = { ...pinInput(gpio, false, false), value: Number.NaN }
            this.timeline.add(wire, () => {
                this.given[gpio] = wire.value
                pins.drive(gpio, wire.value >= 0.5)
                if (gpio >= FIRST_ANALOG_GPIO) pins.setVolts(gpio, wire.value * SUPPLY_VOLTS)
            })
        }
        const read = mcu.adc.onADCRead
        mcu.adc.onADCRead = channel => {
            this.analog.add(FIRST_ANALOG_GPIO + channel)
            read(channel)
        }
    }

    schedule(changes: InputChange[]): void {
        const isPin = ({ name }: InputChange): boolean =>
            HEADER_GPIOS.some(gpio => pinName(gpio) === name)
        this.timeline.schedule(changes.filter(isPin))
    }

    advanceTo(time: number): void {
        this.timeline.advanceTo(time)
        for (const gpio of HEADER_GPIOS) if (!this.taken.has(gpio)) this.look(gpio)
    }

    private look(gpio: number): void {
        const pin = this.mcu.gpio[gpio]
        const isDigital = pin.functionSelect === GPIO_FUNCTION.SIO && pin.inputEnable
        const isAnalog = !isDigital && this.analog.has(gpio)
        const isInput = isAnalog || (isDigital && !pin.outputEnable)
        const state = isInput ? `${isAnalog} ${pin.value} ${this.given[gpio]}` : undefined
        if (state === this.reported[gpio]) return
        this.reported[gpio] = state
        const input = pinInput(gpio, isAnalog, pin.value === GPIOPinState.InputPullUp)
        if (isInput) this.report({ ...input, value: this.given[gpio] ?? input.resting })
    }
}
