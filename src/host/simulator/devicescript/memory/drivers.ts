// What the host knows of the fields of this library's drivers.

import type { State } from "../../../../device/display/driver.js"
import type { Observed } from "../../../../device/display/observer.js"
import type { VMMemory } from "./vm-memory.js"

/** From a driver to its bus, to the pins, to one of them. */
const DRIVER_DEPTH = 3

/** The driver that a variable of the running function holds. */
export function readDriver(
    memory: VMMemory,
    slot: number,
): Observed<{ gpio: number }> & { state: State } {
    return memory.variable(slot, DRIVER_DEPTH) as ReturnType<typeof readDriver>
}

/** The bytes that the drivers' frame buffers keep in second copies, for partial updates. */
export function bytesInCopies(memory: VMMemory): number {
    let bytes = 0
    for (const fields of memory.objects) {
        const { pixels, sent } = fields
        if (!("controller" in fields) || !(pixels instanceof Uint8Array)) continue
        // `sent` is missing if the copy itself found no room.
        if ((sent as Uint8Array | undefined)?.byteOffset !== pixels.byteOffset)
            bytes += pixels.length
    }
    return bytes
}
