// Waiting for a bus, and resting so that the firmware can work, without a sleep that is already overdue.
//
// A sleep counts from when the fiber last woke, not from the call. After drawing or an I2C write a
// short one is overdue at once, and on the Pico that can stop the firmware's timer for good.
// sleep(0) is never overdue and renews that clock, but it does not let the firmware's main loop run.
// Even a sleep that is in time has a small chance of the same fault, so there are as few as can be.

import * as ds from "@devicescript/core"

/** The shortest sleep that cannot become overdue between the call and the firmware's look at it. */
const REST_MS = 2
/** A loop that never sleeps lets the main loop run this often, so that buttons are still read. */
const BUSY_MS = 100
/** One that seems to sleep by itself is still not trusted for longer than this. */
const TRUSTED_MS = 200

/** The board has one SPI port, which all displays share. */
export const spiQueue: ds.Fiber[] = []

let lastRest = 0
let lastEnd = 0

export async function pause(ms: number): Promise<void> {
    await ds.sleep(0)
    await ds.sleep(ms)
}

/** Waits from when the fiber last woke, for more than ms - 1, without the timer. Other fibers run. */
export async function spin(ms: number): Promise<void> {
    const end = ds.millis() + ms
    while (ds.millis() < end) await ds.sleep(0)
}

/** For a fiber that has put itself behind others in `queue`. */
export async function waitInQueue(queue: ds.Fiber[]): Promise<void> {
    if (queue[0] === ds.Fiber.self()) {
        queue.insert(queue.length - 1, -1)
        throw new Error("a borrow() task cannot wait for its own bus")
    }
    await ds.suspend()
}

/** Hands the bus to the next fiber and lets others run. `sent` is whether the bus was used. */
export async function leaveQueue(queue: ds.Fiber[], sent: boolean): Promise<void> {
    const hasSlept = ds.millis() - lastEnd >= REST_MS
    queue.insert(0, -1)
    if (queue.length) queue[0].resume(null)
    await ds.sleep(0)
    const now = ds.millis()
    lastEnd = now
    if (queue !== spiQueue) {
        // Another display's SPI write ends only in the main loop.
        if (spiQueue.length) lastRest = now
    } else if (sent) {
        // The main loop has run during each write.
        lastRest = now - REST_MS
    }
    if (now - lastRest > (hasSlept ? TRUSTED_MS : BUSY_MS)) lastRest = now
    // Every fiber that gets here joins a rest, for the main loop runs only when none is due.
    if (now - lastRest < REST_MS) {
        await ds.sleep(REST_MS)
        lastEnd = ds.millis()
    }
}
