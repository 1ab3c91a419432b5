import type { InputChange } from "../simulator/inputs/input.js"
import type { InputView } from "./page/view.js"

/** DeviceScript's `pin.subscribe` looks every 100 ms, and would miss a quicker click. */
const SHORTEST_PRESS_MS = 120

/** What a person does with the page's controls, on its way to the running program. */
export class LiveInputs {
    private waiting: { input: InputView; value: number }[] = []
    /** Sliders and switches stay where they were put, also when the program starts again. */
    private readonly positions = new Map<string, { input: InputView; value: number }>()
    /** The program's time before which each button must not change again. */
    private readonly busyUntil = new Map<string, number>()

    set(input: InputView, value: number): void {
        if (input.kind !== "button") {
            this.positions.set(input.name, { input, value })
            this.waiting = this.waiting.filter(change => change.input.name !== input.name)
        }
        this.waiting.push({ input, value })
    }

    restart(): void {
        this.waiting = [...this.positions.values()]
        this.busyUntil.clear()
    }

    /** The changes since the last call, timed from the program's `now`. */
    readonly take = (now: number): InputChange[] =>
        this.waiting.splice(0).map(({ input: { name, kind }, value }) => {
            const time = Math.max(now, this.busyUntil.get(name) ?? 0)
            if (kind === "button") this.busyUntil.set(name, time + SHORTEST_PRESS_MS)
            return { name, value, time }
        })
}
