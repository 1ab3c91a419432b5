import type { Input, InputChange } from "../simulator/inputs/input.js"
import type { InputView } from "./page/view.js"

/** DeviceScript's `pin.subscribe` looks every 100 ms, and would miss a quicker click. */
const SHORTEST_PRESS_MS = 120
/** By this much of its own time after it was given a value, a program has reported that value. */
const REPORTED_MS = 1000

interface Change {
    input: InputView
    value: number
}

/** What a person does with the page's controls, on its way to the running program. */
export class LiveInputs {
    private waiting: Change[] = []
    /** Sliders and switches stay where they were put, also when the program starts again. */
    private readonly positions = new Map<string, Change>()
    /** The program's time of the latest change to each input. */
    private readonly changedAt = new Map<string, number>()
    private now = 0

    set(input: InputView, value: number): void {
        if (input.kind !== "button") {
            this.positions.set(input.name, { input, value })
            this.waiting = this.waiting.filter(change => change.input.name !== input.name)
        }
        this.waiting.push({ input, value })
    }

    restart(): void {
        this.waiting = [...this.positions.values()]
        this.changedAt.clear()
    }

    /** The changes since the last call, timed from the program's `now`. */
    take(now: number): InputChange[] {
        this.now = now
        return this.waiting.splice(0).map(({ input: { name, kind }, value }) => {
            const earliest = kind === "button" ? this.lastChange(name) + SHORTEST_PRESS_MS : 0
            const time = Math.max(now, earliest)
            this.changedAt.set(name, time)
            return { name, value, time }
        })
    }

    /** The program's reports lag behind a slider that is moving, and must not pull it back. */
    readonly withLatestValue = (input: Input): Input => {
        const isUnderWay =
            this.waiting.some(change => change.input.name === input.name) ||
            this.now < this.lastChange(input.name) + REPORTED_MS
        const position = this.positions.get(input.name)
        return position && isUnderWay ? { ...input, value: position.value } : input
    }

    private lastChange(name: string): number {
        return this.changedAt.get(name) ?? Number.NEGATIVE_INFINITY
    }
}
