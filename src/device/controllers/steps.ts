// Controllers only describe transfers, as lists of steps. Each runtime performs them.

/** A command and its arguments, as in a datasheet; or, with a negative first number, one of these. */
export type Step = number[]
/**
 * [PIXELS, all]: the lines of the buffer that have changed, or with 1 all of them. Two more numbers,
 * first and end, say that only those columns can have changed.
 */
export const PIXELS = -1
/** [PIXELS, BOXES, left, top, right, bottom, ...]: nothing outside these boxes has changed. */
export const BOXES = 2
/** [WAIT, milliseconds], with CS high. */
export const WAIT = -2
/** [RESET, level] for the reset pin, if there is one. It comes before any command, or after a WAIT. */
export const RESET = -3
/** [BACKLIGHT, level], likewise. */
export const BACKLIGHT = -4
