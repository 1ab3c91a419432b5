import { gpioOf } from "./displays.js"
import { emit } from "./host.js"

export interface PinState {
    gpio: number
    /** What `pinMode` was given, unless that was "auto". */
    mode?: string
    /** The level that the program drives. */
    driven?: number
    /** The value that `--input` or the live view gave. */
    given?: number
    /** How many values it has been given, so that a debounce can tell whether it has settled. */
    changes?: number
    isAnalog?: boolean
    /** Whether the host knows that it is an input, in its present mode. */
    isReported?: boolean
}

const FIRST_MISSING_GPIO = 32

const states: Record<number, PinState> = {}

export function stateOf(pin: unknown): PinState {
    const gpio = gpioOf(pin) as number
    if (!(gpio >= 0)) throw new Error(`Invalid pin ${pin}`)
    if (!states[gpio]) states[gpio] = { gpio }
    return states[gpio]
}

export function valueAt(state: PinState): number {
    return state.driven ?? state.given ?? Number(state.mode === "input_pullup")
}

export function report(state: PinState): void {
    state.isReported = true
    emit({
        type: "inputPin",
        gpio: state.gpio,
        isAnalog: !!state.isAnalog,
        isPulledUp: state.mode === "input_pullup",
        value: valueAt(state),
    })
}

/** A pin becomes an input by being read, unless the program drives it. */
function read(state: PinState): number {
    if (state.driven === undefined && !state.isReported) report(state)
    return valueAt(state)
}

/** An object of the program's own can serve as a pin, as those of port expanders do. */
function isVirtual(pin: unknown): pin is { read(): unknown; write(level: number): void } {
    return typeof pin === "object" && !(pin instanceof Pin)
}

/** An array's first pin is its highest bit. */
export function readPin(pin: unknown): number {
    if (Array.isArray(pin)) return pin.reduce((bits, one) => 2 * bits + readPin(one), 0)
    return isVirtual(pin) ? Number(pin.read()) : Math.round(read(stateOf(pin)))
}

export function writePin(pin: unknown, level: number): void {
    if (Array.isArray(pin)) {
        pin.forEach((one, i) => {
            writePin(one, (level >> (pin.length - 1 - i)) & 1)
        })
    } else if (isVirtual(pin)) pin.write(level)
    else drive(stateOf(pin), level)
}

function drive(state: PinState, level: number): void {
    state.driven = level ? 1 : 0
    state.isReported = false
    emit({ type: "pin", gpio: state.gpio, high: !!level })
}

function pinMode(pin: unknown, mode?: string): void {
    const state = stateOf(pin)
    state.mode = mode
    state.isReported = false
    if (/output|opendrain/.test(mode || "")) state.driven = state.driven || 0
    if (!/^input|analog/.test(mode || "")) return
    state.driven = undefined
    state.isAnalog = mode === "analog"
    report(state)
}

function analogRead(pin: unknown): number {
    const state = stateOf(pin)
    if (!state.isAnalog) state.isReported = false
    state.isAnalog = true
    return read(state)
}

/** The Linux interpreter has too few pins for an ESP32. */
function addPin(gpio: number): void {
    const name = `D${gpio}`
    if (global[name] !== undefined) return
    const pin = Object.create(Pin.prototype)
    pin.toString = () => name
    pin.valueOf = () => gpio
    global[name] = pin
}

export function installPins(): void {
    for (let gpio = FIRST_MISSING_GPIO; gpio < RUN.pinCount; gpio++) addPin(gpio)
    // Any brightness above 0 counts as on.
    global.analogWrite = writePin
    global.pinMode = pinMode
    global.digitalWrite = writePin
    global.digitalRead = readPin
    global.analogRead = analogRead
    global.digitalPulse = (pin: unknown, level: number) => {
        writePin(pin, level)
        writePin(pin, Number(!level))
    }
    const methods = Pin.prototype
    methods.write = function (this: object, level: number) {
        writePin(this, level)
    }
    methods.set = function (this: object) {
        writePin(this, 1)
    }
    methods.reset = function (this: object) {
        writePin(this, 0)
    }
    methods.toggle = function (this: object) {
        const level = stateOf(this).driven ? 0 : 1
        writePin(this, level)
        return !!level
    }
    methods.read = function (this: object) {
        return !!readPin(this)
    }
    methods.mode = function (this: object, mode?: string) {
        pinMode(this, mode)
    }
}
