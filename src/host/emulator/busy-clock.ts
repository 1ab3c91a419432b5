/**
 * Adds up the time that a program costs. The core's time falls into stretches, awake and asleep,
 * and one counts if any work was done in it. So a wait for the bus counts, and the firmware's
 * look around in each millisecond of a sleep does not.
 */
export class BusyClock {
    /** Whether the present stretch counts. */
    isWorking = false
    private since = 0
    private total = 0

    constructor(private readonly now: () => number) {}

    get ms(): number {
        return this.total + (this.isWorking ? this.now() - this.since : 0)
    }

    beginStretch(): void {
        this.total = this.ms
        this.since = this.now()
        this.isWorking = false
    }

    reset(): void {
        this.since = this.now()
        this.total = 0
    }
}
