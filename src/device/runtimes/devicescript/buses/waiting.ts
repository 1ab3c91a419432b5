// Waiting for a bus, and resting: sleeping so that the firmware's main loop can run. That loop reads
// buttons and encoders, ends SPI writes and feeds the watchdog, and runs only when no fiber is due.
//
// A sleep counts from when the fiber last woke, not from the call. After drawing or an I2C write a
// short one is overdue at once, and on the Pico that can stop the firmware's timer for good.
// sleep(0) is never overdue and renews that clock, but it does not let the firmware's main loop run.
// Even a sleep that is in time has a small chance of the same fault, so there are as few as can be.

import * as ds from "@devicescript/core"

/**
 * Whether the program uses a role, such as a button. Only then does the compiler give it this
 * method. The name goes through `slice`, because a plain one would bring the method in.
 */
export const HAS_ROLES = (ds.Role.prototype as unknown as Record<string, unknown>)[
    "_onPacket".slice(0)
]
/**
 * Less than 2 could be overdue by the time that the firmware looks at it. With roles, the handlers
 * of their waiting packets must also be done by then: one that runs past the end is as bad.
 */
const REST_MS = HAS_ROLES ? 5 : 2
/**
 * A rest begins once the program has been busy for this long. An encoder at 10 detents a second must be
 * read every 25 ms, which leaves the other half for the step that is under way.
 */
const BUSY_MS = HAS_ROLES ? 12 : 100
/** A program that seems to sleep by itself still gets a rest this often, in case it only seems to. */
const TRUSTED_MS = 200

/** The board has one SPI port, which all displays share. */
export const spiQueue: ds.Fiber[] = []

let lastRest = 0
let lastEnd = 0
/** When the program last seemed to wake from a sleep of its own. */
let lastWake = 0

/** Waits from when the fiber last woke, for more than ms - 1, without the timer. Other fibers run. */
export async function spin(ms: number): Promise<void> {
    const end = ds.millis() + ms
    while (ds.millis() < end) await ds.sleep(0)
}

/** Hands the bus to the next fiber and lets others run. `sent` is whether the bus was used. */
export async function leaveQueue(queue: ds.Fiber[], sent: boolean): Promise<void> {
    // Until the fiber yields, this is the time at which it woke.
    const woke = ds.millis()
    const hasSlept = woke - lastEnd >= REST_MS
    queue.insert(0, -1)
    if (queue.length) queue[0].resume(null)
    await ds.sleep(0)
    const now = ds.millis()
    lastEnd = now
    // With no inputs to read, it does not matter how long the work since then took.
    if (hasSlept) lastWake = HAS_ROLES ? woke : now
    if (queue !== spiQueue) {
        // Another display's SPI write ends only in the main loop.
        if (spiQueue.length) lastRest = now
    } else if (sent) {
        // The main loop has run during each write.
        lastRest = now - REST_MS
    }
    if (now - lastRest > (now - lastWake > BUSY_MS ? BUSY_MS : TRUSTED_MS)) lastRest = now
    // Every fiber that gets here joins a rest, or it would keep the main loop waiting.
    if (now - lastRest < REST_MS) {
        await ds.sleep(REST_MS)
        lastEnd = ds.millis()
    }
}
