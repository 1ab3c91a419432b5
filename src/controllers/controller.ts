// Controllers only describe transfers, as lists of steps. Each runtime performs them.

/** A step's first number says what it is. The first two are also the I2C control bytes. */
export type Step = number[]
/** [COMMAND, ...bytes], sent with D/C low. */
export const COMMAND = 0x00
/** [DATA, ...bytes], sent with D/C high. */
export const DATA = 0x40
/** [PIXELS, first, end]: those lines of the buffer, as data. */
export const PIXELS = 1
/** [WAIT, milliseconds] */
export const WAIT = 2
/** [RESET, level] for the reset pin, if there is one. */
export const RESET = 3

/** The options that both drivers take. */
export interface DisplayOptions<Panel extends string = string> {
    /** The kind of module. */
    panel?: Panel
    /** How far the picture turns clockwise. */
    rotation?: 0 | 90 | 180 | 270
    /** False sends every frame whole, and frees the memory that finding changes takes. */
    partialUpdates?: boolean
    /** The glass's width at rotation 0. */
    width?: number
    /** The glass's height at rotation 0. */
    height?: number
    /** The RAM column of the glass's left edge at rotation 0. */
    offsetX?: number
    /** The RAM row of the glass's top edge at rotation 0. */
    offsetY?: number
    /** The columns that the controller's RAM has. */
    ramWidth?: number
    /** Whether the glass shows a negative unless the controller inverts. */
    inverted?: boolean
}

/** One controller chip on one module. Methods add their steps to a list. */
export interface Controller {
    readonly chip: string
    readonly rotation: number
    /** The options as the user gave them. */
    readonly options: DisplayOptions
    /** The picture's size, after rotation. */
    readonly width: number
    readonly height: number
    readonly bpp: 1 | 4
    /** An SPI clock within the datasheet's limit. */
    readonly spiHz: number
    /** Whether a line is a row of the glass that the runtime must make from a column of the picture. */
    readonly transposed: boolean
    awake: boolean
    /** From any state, even half a command, to ready for pixels but dark. */
    start(steps: Step[]): void
    /** Makes ready for the lines first..end-1. */
    window(steps: Step[], first: number, end: number): void
    invert(steps: Step[], inverted: boolean): void
    power(steps: Step[], awake: boolean): void
}
