// What a frame may take of DeviceScript's heap. Node keeps to the same, so that tests tell the truth.

import type { Controller } from "../controllers/controller.js"

export const HEAP_BYTES = 64 * 1024
export const ESP32_S2_HEAP_BYTES = 40 * 1024

/** What the runtime, the driver and the smallest of programs need besides. */
const RESERVE = 14 * 1024

/** The bytes of a buffer that serves every rotation. A column is padded to eight pixels. */
export function bufferBytes(controller: Controller): number {
    const { width, height } = controller
    return Math.max(width * ((height + 7) >> 3), height * ((width + 7) >> 3)) * controller.bpp
}

/** Whether a colour frame keeps the copy that finds changes. Throws if the heap is too small. */
export function keepsCopy(controller: Controller, heap: number): boolean {
    const bytes = bufferBytes(controller)
    // By default the two leave the program nearly half the heap.
    const copied = controller.options.partialUpdates ?? 2 * bytes * 100 <= heap * 55
    const needed = copied ? 2 * bytes : bytes
    if (needed + RESERVE <= heap) return copied
    const cure = bytes + RESERVE <= heap ? "leave partialUpdates out" : "use a smaller panel"
    throw new Error(`this panel needs ${needed} bytes of the board's ${heap}; ${cure}`)
}
