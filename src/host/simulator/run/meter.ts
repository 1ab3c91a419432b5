import { STARTED } from "../../../device/display/observer.js"
import type { ProgramEvent } from "./events.js"

/** Follows what the emulator says of the processor's time and of memory. Other runs say nothing. */
export class Meter {
    leastFree: number | undefined
    private busyMs: number | undefined
    private takenMs = 0

    handle(event: ProgramEvent): void {
        this.busyMs = event.busyMs ?? this.busyMs
        if (event.type === "free")
            this.leastFree = Math.min(this.leastFree ?? event.amount, event.amount)
        // A start-up is in no frame.
        if (event.type === "operation" && event.stage === STARTED) this.takeBusyMs()
    }

    /** The work since the last call. */
    takeBusyMs(): number | undefined {
        const { busyMs, takenMs } = this
        if (busyMs === undefined) return undefined
        this.takenMs = busyMs
        return busyMs - takenMs
    }
}
