import * as ds from "@devicescript/core"
import { ask, firmware } from "./host.js"

interface Pin {
    gpio: number
    mode?: number
    /** Undefined unless the pin is an input. */
    value?: number
}

/** @devsNative GPIO */
declare var boardPins: Record<string, Pin>
/** @devsNative GPIO.prototype */
declare var firmwarePin: object

const ALL_DIGITAL_CAPABILITIES = 15

let pinMethods: object
/** The pins that have ever been inputs. */
let inputs: Pin[]

function read(pin: Pin): void {
    const level = ask(`read ${pin.gpio}`)
    pin.value = level < 0 ? undefined : level
}

/** Scripts cannot define getters, so a fiber renews each `value` when the host says that it may change. */
async function followInputs(): Promise<void> {
    while (true) {
        await ds.sleep(ask("untilChange"))
        inputs.forEach(read)
    }
}

function setMode(this: Pin, mode: number): void {
    const isInput = ask(`mode ${this.gpio} ${mode}`)
    if (isInput < 0) throw new TypeError(`GPIO ${this.gpio} is not an analog pin`)
    this.mode = mode
    if (!isInput && this.value === undefined) return
    read(this)
    if (!inputs) {
        inputs = []
        followInputs.start()
    }
    if (!inputs.includes(this)) inputs.push(this)
}

function addPin(label: string, gpio: number): void {
    if (ask(`isTaken ${gpio}`)) return
    boardPins[label] = { gpio }
    Object.setPrototypeOf(boardPins[label], pinMethods)
}

function anyPin(gpio: number): Pin {
    const label = `P${gpio}`
    if (!boardPins[label]) addPin(label, gpio)
    if (!boardPins[label]) throw new Error(`pin ${gpio} not exposed; I2C or a server uses it`)
    return boardPins[label]
}

export function installPins(pins: Record<string, number> | undefined): void {
    pinMethods = { mode: 0, value: undefined, capabilities: ALL_DIGITAL_CAPABILITIES, setMode }
    Object.setPrototypeOf(pinMethods, firmwarePin)
    if (pins) for (const label of Object.keys(pins)) addPin(label, pins[label])
    else firmware.gpio = anyPin
}
