// Controllers only describe transfers, as lists of steps. Each runtime performs them.

/** A command and its arguments, as in a datasheet; or, with a negative first number, one of these. */
export type Step = number[]
/**
 * [PIXELS, all]: the lines of the buffer that have changed, or with 1 all of them. Two more numbers,
 * first and end, say that only those columns can have changed.
 */
export const PIXELS = -1
/** [WAIT, milliseconds], with CS high. */
export const WAIT = -2
/** [RESET, level] for the reset pin, if there is one. */
export const RESET = -3
/** [BACKLIGHT, level], likewise. */
export const BACKLIGHT = -4

/** The figures of a module, at rotation 0. */
export interface Glass {
    /** The glass's width at rotation 0. */
    width: number
    /** The glass's height at rotation 0. */
    height: number
    /** The RAM column of the glass's left edge at rotation 0. */
    offsetX?: number
    /** The RAM row of the glass's top edge at rotation 0. */
    offsetY?: number
    /** The columns that the controller's RAM has. */
    ramWidth?: number
    /** Whether the glass shows a negative unless the controller inverts. */
    inverted?: boolean
}

/** The options that all drivers take. Those of `Glass` override the panel's figures. */
export interface DisplayOptions<Panel extends string = string> extends Partial<Glass> {
    /** The kind of module. */
    panel?: Panel
    /** How far the picture turns clockwise. */
    rotation?: 0 | 90 | 180 | 270
    /** Exchanges the picture's left and right. */
    mirror?: boolean
    /** False sends every frame whole, and frees the memory that finding changes takes. */
    partialUpdates?: boolean
}

/** What every chip's table says. */
export interface Chip<Preset> {
    /** In lower case, as in the simulator's panel names. */
    name: string
    /** An SPI clock that is within the chip's limit also after a board has rounded it. */
    spiHz: number
    /** The SPI mode for a module that has no CS, if not 0. */
    modeWithoutCS?: number
    ramWidth: number
    /** The first is the default. */
    panels: Record<string, Preset>
}

/** One controller chip on one module. */
export interface Controller {
    readonly chip: string
    /** As the user gave them. */
    readonly options: DisplayOptions
    readonly spiHz: number
    readonly modeWithoutCS?: number
    /** With 4, a command's arguments go with D/C high; with 1, low. */
    readonly bpp: 1 | 4
    readonly rotation: number
    /** The picture's size, after rotation. */
    readonly width: number
    readonly height: number
    /** Whether a line is a row of the glass that the runtime must make from a column of the picture. */
    readonly transposed: boolean
    /** Whether a window is one page only, so that each needs its own. */
    readonly paged?: boolean
    awake: boolean
    negative: boolean
    turn(rotation: number): void
    /**
     * From any state, even half a command, to the buffer on the glass. Only `afresh` darkens a
     * running panel meanwhile.
     */
    start(afresh: boolean): Step[]
    /** Makes ready for the lines first..end-1. The list is good until the next call. */
    window(first: number, end: number): Step[]
    /** The step that matches `negative`. */
    inversion(): Step
    /** The steps that match `awake`. */
    power(): Step[]
}
