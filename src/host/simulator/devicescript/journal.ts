import type { InputChange } from "../inputs/input.js"
import { Timeline } from "../inputs/timeline.js"
import type { Action, Host, ProgramEvent } from "../run/events.js"
import type { Crash } from "./crash.js"

export interface Batch {
    events: ProgramEvent[]
    time: number
    isLast?: boolean
    crash?: Crash
}

/** Hands a batch over, and gives the inputs' new changes. It may throw to end the run. */
export type Exchange = (batch: Batch) => InputChange[]

const BATCH_EVENTS = 200
const BATCH_MS = 50

/** The program's time, and the events that have yet to be handed over. */
export class Journal implements Host {
    time = 0
    /** Set when the program has ended. */
    end: Pick<Batch, "crash"> | undefined
    /** Called before each batch is handed over. */
    beforeFlush: (() => void) | undefined
    readonly timeline = new Timeline(input => this.emit({ type: "input", input }))
    private events: ProgramEvent[] = []
    private batchTime = 0

    constructor(private readonly exchange: Exchange) {}

    emit(action: Action): void {
        this.events.push({ ...action, time: this.time })
    }

    /** Gives the inputs their present values, and hands the events over if enough have gathered. */
    catchUp(): void {
        if (this.end) return
        this.timeline.advanceTo(this.time)
        const isLate = this.time - this.batchTime >= BATCH_MS
        if (!isLate && this.events.length < BATCH_EVENTS) return
        this.beforeFlush?.()
        if (isLate) this.emit({ type: "idle" })
        this.flush()
    }

    flush(): void {
        const { events, time, end } = this
        this.timeline.schedule(this.exchange({ events, time, isLast: !!end, ...end }))
        this.events = []
        this.batchTime = time
    }
}
