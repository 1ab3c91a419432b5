import { ask } from "./host.js"

interface Pin {
    gpio: number
    mode: number
    /** Undefined unless the pin is an input. Scripts cannot define getters, so the host writes it. */
    value?: number
}

/** @devsNative GPIO */
declare var boardPins: Record<string, Pin>
/** @devsNative GPIO.prototype */
declare var pinMethods: { capabilities: number; setMode(mode: number): void }

const ALL_DIGITAL_CAPABILITIES = 15

function setMode(this: Pin, mode: number): void {
    if (ask("setMode", this, mode)) throw new TypeError(`GPIO ${this.gpio} is not an analog pin`)
    this.mode = mode
}

/**
 * Takes GPIO numbers by label, as JSON, because a text does not count as code. The loop calls no
 * function of ours, whose frames would leave holes between the pins and so fragment the heap.
 */
export function addPins(json: string): void {
    const gpios = JSON.parse(json)
    ask("hideTakenPins", gpios)
    for (const label of Object.keys(gpios)) {
        const gpio = gpios[label]
        if (gpio === undefined) continue
        boardPins[label] = Object.setPrototypeOf({ gpio, mode: 0, value: undefined }, pinMethods)
    }
}

/** Replaces `ds.gpio` in a program that names no board, where every GPIO exists. */
export function anyPin(gpio: number): Pin {
    const label = `P${gpio}`
    if (!boardPins[label]) addPins(`{"${label}":${gpio}}`)
    if (!boardPins[label]) throw new Error(`pin ${gpio} not exposed; I2C or a server uses it`)
    return boardPins[label]
}

// Through a variable, because the compiler drops a prototype's method that it takes to be unused.
const methods = pinMethods
methods.capabilities = ALL_DIGITAL_CAPABILITIES
methods.setMode = setMode
