import type { ChipTable, DisplayOptions } from "./options.js"
import type { Step } from "./steps.js"

/**
 * One controller chip on one module. It sends a picture line by line, and a line is a column of the
 * picture, or with `rowMajor` a row.
 */
export abstract class Controller {
    readonly chip: string
    readonly spiHz: number
    /** The SPI mode for a module that has no CS, if not 0. */
    modeWithoutCS?: number
    /** Whether a window is one page only, so that each needs its own. */
    paged?: boolean
    rotation!: number
    /** The picture's size, after rotation. */
    width!: number
    height!: number
    /** Whether a line is a row of the glass that the runtime must make from a column of the picture. */
    transposed!: boolean
    awake!: boolean
    negative!: boolean
    /** From 0 to 255. A TFT has none until it is set, and its runtime then scales the colours by it. */
    contrast!: number

    /** With a `bpp` of 4, a command's arguments go with D/C high; with 1, low. */
    constructor(
        chip: ChipTable,
        readonly bpp: 1 | 4,
        readonly options: DisplayOptions,
        protected readonly rowMajor: boolean,
    ) {
        this.chip = chip.name
        this.spiHz = chip.spiHz
    }

    abstract rotate(rotation: number): void
    /** From any state, even half a command, to the buffer on the glass. Only `afresh` blinks. */
    abstract start(afresh: boolean): Step[]
    /** Makes ready for the lines first..end-1. The list is reused, to leave less garbage. */
    abstract window(first: number, end: number, column?: number): Step[]
    /** Sets `contrast`, and gives the steps that show it. */
    abstract setContrast(level: number): Step[]
    /** The step that matches `negative`. */
    abstract inversion(): Step
    /** The steps that match `awake`. */
    abstract power(): Step[]
}
