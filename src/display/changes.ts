import type { Controller } from "../controllers/controller.js"

/** Addressing a new window takes about as long as sending this many unchanged lines. */
const BRIDGED_LINES = 4

/**
 * How many columns are compared at once. Narrower strips would save less bus time than comparing
 * them costs. A transposed picture goes out in whole pages, of eight columns.
 */
export function stripWidth(controller: Controller): number {
    return controller.transposed ? 8 : 4
}

/** Adds changed lines to a list of first, end, first, end..., in ascending order. */
export function addChange(lines: number[], first: number, end: number): void {
    const last = lines.length - 1
    if (last > 0 && first - lines[last] <= BRIDGED_LINES) lines[last] = end
    else lines.push(first, end)
}
