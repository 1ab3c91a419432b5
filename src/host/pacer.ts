import { setTimeout as delay } from "node:timers/promises"

/** Holds a program to the speed of the wall clock. It never hurries to make up for lost time. */
export class Pacer {
    /** The wall time at which the program's clock read 0. */
    private origin: number | undefined

    async waitUntil(programTime: number, signal?: AbortSignal): Promise<void> {
        const now = performance.now()
        // A little debt is kept, or timers that fire late would slow the whole animation.
        this.origin = Math.max(this.origin ?? now - programTime, now - programTime - 50)
        const early = this.origin + programTime - now
        if (early >= 1) await delay(early, undefined, { signal })
    }
}
