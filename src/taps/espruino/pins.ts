import { emit, gpioOf, later, now } from "./host.js"

interface PinState {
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

interface WatchOptions {
    repeat?: boolean
    edge?: number | string
    debounce?: number
}

interface Watch extends WatchOptions {
    state: PinState
    callback: ((event: object) => void) | string
    /** The last level that it saw, and when in seconds. */
    level: number
    lastTime?: number
}

const EDGES: Record<string, number> = { rising: 1, falling: -1, both: 0 }

const states: Record<number, PinState> = {}
/** A watch's id is its index. */
let watches: (Watch | undefined)[] = [undefined]
const origin = getTime() - now() / 1000

function stateOf(pin: unknown): PinState {
    const gpio = gpioOf(pin) as number
    if (!(gpio >= 0)) throw new Error(`Invalid pin ${pin}`)
    if (!states[gpio]) states[gpio] = { gpio }
    return states[gpio]
}

function valueAt(state: PinState): number {
    return state.driven ?? state.given ?? Number(state.mode === "input_pullup")
}

function report(state: PinState): void {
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

/** An array's first pin is its highest bit. */
function readPin(pin: unknown): number {
    if (Array.isArray(pin)) return pin.reduce((bits, one) => 2 * bits + readPin(one), 0)
    return Math.round(read(stateOf(pin)))
}

export function writePin(pin: unknown, level: number): void {
    if (Array.isArray(pin)) {
        pin.forEach((one, i) => {
            writePin(one, (level >> (pin.length - 1 - i)) & 1)
        })
        return
    }
    const state = stateOf(pin)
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

function setWatch(
    callback: Watch["callback"],
    pin: unknown,
    given?: WatchOptions | boolean,
): number {
    const options = typeof given === "object" ? given : { repeat: given }
    const { repeat, edge, debounce } = options
    const watch = { state: stateOf(pin), callback, repeat, edge, debounce, level: readPin(pin) }
    return watches.push(watch) - 1
}

function clearWatch(id?: number): void {
    if (id === undefined) watches = [undefined]
    else watches[id] = undefined
}

function notify(watch: Watch, id: number, time: number): void {
    const level = Math.round(valueAt(watch.state))
    if (watches[id] !== watch || level === watch.level) return
    const event = { state: !!level, time, lastTime: watch.lastTime, pin: new Pin(watch.state.gpio) }
    watch.level = level
    watch.lastTime = time
    const edge = typeof watch.edge === "string" ? EDGES[watch.edge] : watch.edge
    if (edge && edge > 0 !== event.state) return
    if (!watch.repeat) clearWatch(id)
    if (typeof watch.callback === "string") new Function(watch.callback)()
    else watch.callback(event)
}

/** The times in a watch's event are the planned ones, however late the host runs the timer. */
function apply(change: PinChange): void {
    const state = stateOf(change.gpio)
    const time = origin + change.time / 1000
    state.given = change.value
    state.changes = (state.changes || 0) + 1
    const changes = state.changes
    if (state.isReported) report(state)
    watches.forEach((watch, id) => {
        if (!watch || watch.state !== state) return
        if (!watch.debounce) notify(watch, id, time)
        else later(() => state.changes === changes && notify(watch, id, time), watch.debounce)
    })
}

function schedule(change: PinChange): void {
    later(() => apply(change), change.time - now())
}

export function installPins(): void {
    global.pinMode = pinMode
    global.digitalWrite = writePin
    global.digitalRead = readPin
    global.analogRead = analogRead
    global.setWatch = setWatch
    global.clearWatch = clearWatch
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
    methods.read = function (this: object) {
        return !!readPin(this)
    }
    methods.mode = function (this: object, mode?: string) {
        pinMode(this, mode)
    }
    for (const change of RUN.inputs) {
        if (change.time > 0) schedule(change)
        else apply(change)
    }
    if (!RUN.isLive) return
    global._midpointInput = schedule
    // An interpreter with no timers would end.
    setInterval(() => {}, 1000)
}
