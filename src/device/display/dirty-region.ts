// The dirty region is what has changed since it was sent. Mostly it is a list of whole lines: first,
// end, first, end..., in ascending order.

import type { Controller } from "../controllers/controller.js"
import { BOXES, PIXELS, type Step } from "../controllers/steps.js"
import type { Box } from "./box.js"

/** Addressing a new window takes about as long as sending this many unchanged lines. */
const BRIDGED_LINES = 4

/**
 * How many columns are compared at once. Narrower strips would save less bus time than comparing
 * them costs. A transposed picture goes out in whole pages, of eight columns, and a wide one needs
 * the heap that more strips would take.
 */
export function stripWidth(controller: Controller): number {
    return controller.transposed || controller.width > 162 ? 8 : 4
}

export function addDirty(lines: number[], first: number, end: number): void {
    const last = lines.length - 1
    if (last > 0 && first - lines[last] <= BRIDGED_LINES) lines[last] = end
    else lines.push(first, end)
}

/** The columns that a PIXELS step names, for a frame that cannot find its own changes. */
export function namedColumns(step: Step, width: number): number[] {
    const first = Math.max(step[2] ?? 0, 0)
    const end = Math.min(step[3] ?? width, width)
    return first < end ? [first, end] : []
}

/**
 * The step that sends some boxes of a TFT. Two rows share a byte, and DeviceScript pads a column to
 * eight, so each box is made to begin at an even row and to have a multiple of eight, or end with the screen.
 */
export function boxesStep(boxes: (Box | undefined)[], height: number): Step {
    const step = [PIXELS, BOXES]
    for (const box of boxes) {
        if (!box) continue
        const top = box.top & ~1
        const bottom = Math.min(top + ((box.bottom - top + 7) & ~7), (height + 1) & ~1)
        step.push(box.left, top, box.right, bottom)
    }
    return step
}
