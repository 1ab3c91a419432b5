// Changes of the input pins, and the watches that they set off.

import { at } from "./agenda.js"
import { now } from "./host.js"
import { type PinState, readPin, report, stateOf, valueAt } from "./pins.js"

interface WatchOptions {
    repeat?: boolean
    edge?: number | string
    debounce?: number
}

interface Watch extends WatchOptions {
    pin: unknown
    state: PinState
    callback: ((event: object) => void) | string
    /** The last level that it saw, and when in seconds. */
    level: number
    lastTime?: number
}

const EDGES: Record<string, number> = { rising: 1, falling: -1, both: 0 }

/** A watch's id is its index. */
let watches: (Watch | undefined)[] = [undefined]
const origin = getTime() - now() / 1000

function setWatch(
    callback: Watch["callback"],
    pin: unknown,
    given?: WatchOptions | boolean,
): number {
    const options = typeof given === "object" ? given : { repeat: given }
    const { repeat, edge, debounce } = options
    const watch = {
        pin,
        state: stateOf(pin),
        callback,
        repeat,
        edge,
        debounce,
        level: readPin(pin),
    }
    return watches.push(watch) - 1
}

function clearWatch(id?: number): void {
    if (id === undefined) watches = [undefined]
    else watches[id] = undefined
}

function notify(watch: Watch, id: number, time: number): void {
    const level = Math.round(valueAt(watch.state))
    if (watches[id] !== watch || level === watch.level) return
    const event = { state: !!level, time, lastTime: watch.lastTime, pin: watch.pin }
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
        else
            at(
                change.time + watch.debounce,
                () => state.changes === changes && notify(watch, id, time),
            )
    })
}

function schedule(change: PinChange): void {
    at(change.time, () => apply(change))
}

export function installWatches(): void {
    global.setWatch = setWatch
    global.clearWatch = clearWatch
    for (const change of RUN.inputs) {
        if (change.time > 0) schedule(change)
        else apply(change)
    }
    if (!RUN.isLive) return
    global._midpointInput = schedule
    // An interpreter with no timers would end.
    setInterval(() => {}, 1000)
}
