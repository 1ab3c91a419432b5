// The commands that the monochrome OLED controllers share.

import { whole } from "../../input/whole.js"
import {
    type Chip,
    type Controller,
    type DisplayOptions,
    type Glass,
    PIXELS,
    type Step,
} from "../controller.js"
import { findPreset, quarterTurns, side } from "../options.js"

export interface OledOptions<Panel extends string = string> extends DisplayOptions<Panel> {
    /** How the rows are wired: 0x02 in order, 0x12 alternating, plus 0x20 with the sides swapped. */
    comPins?: number
}

export interface OledPreset extends Glass {
    /** 0x12 if left out. */
    comPins?: number
}

/**
 * The chip's own part of the start-up. It is no member of the chip's table, because DeviceScript
 * would bind it to that, and so keep the whole table on the heap.
 */
type SetUp = (controller: OledController) => Step

const NOP = 0xe3

/** @devsWhenUsed */
export class OledController implements Controller {
    readonly chip: string
    readonly options: OledOptions
    readonly spiHz: number
    readonly bpp: 1
    rotation!: number
    width!: number
    height!: number
    transposed!: boolean
    awake!: boolean
    negative!: boolean
    contrast: number
    /** Whether lines are rows of the glass, and not its columns. */
    byPage!: boolean
    /** The RAM column at which the glass begins, in this rotation. */
    protected firstColumn!: number
    private readonly setUp: SetUp
    private readonly rowMajor: boolean
    private readonly columns: number
    private readonly rows: number
    /** The RAM columns left and right of the glass, at rotation 0. */
    private readonly margins: number[]
    private readonly offsetY: number
    private readonly comPins: number
    /** The column and page ranges. One list serves every window, so that a frame leaves less garbage. */
    private windowSteps!: Step[]
    private flipsColumns!: number
    private flipsRows!: number

    /** Lines are the picture's columns, or with `rowMajor` the rows of the glass. */
    constructor(chip: Chip<OledPreset>, setUp: SetUp, options: OledOptions, rowMajor: boolean) {
        const preset = findPreset(chip, options, "comPins")
        const ramWidth = whole("ramWidth", options.ramWidth ?? chip.ramWidth, 16, chip.ramWidth)
        this.columns = side("width", options.width ?? preset.width, ramWidth, 1)
        this.rows = side("height", options.height ?? preset.height, 64, 8)
        const spare = ramWidth - this.columns
        const offsetX = whole("offsetX", options.offsetX ?? preset.offsetX ?? 0, 0, spare)
        this.margins = [offsetX, spare - offsetX]
        this.offsetY = whole("offsetY", options.offsetY ?? 0, 0, 64 - this.rows)
        this.comPins = options.comPins ?? preset.comPins ?? 0x12
        if ((this.comPins | 0x30) !== 0x32) {
            throw new Error("comPins must be 0x02, 0x12, 0x22 or 0x32")
        }
        this.chip = chip.name
        this.spiHz = chip.spiHz
        this.setUp = setUp
        this.options = options
        this.rowMajor = rowMajor
        this.bpp = 1
        this.contrast = 0xcf
        this.turn(options.rotation ?? 0)
    }

    turn(rotation: number): void {
        const turns = quarterTurns(rotation)
        // The chip can mirror but not turn. Transposing, and one mirror, make a quarter turn.
        const transposed = (turns & 1) === 1
        this.flipsRows = turns >> 1
        this.flipsColumns = (turns & 1) ^ this.flipsRows
        if (this.options.mirror) {
            if (transposed) this.flipsRows ^= 1
            else this.flipsColumns ^= 1
        }
        const x = this.margins[this.flipsColumns]
        this.firstColumn = x
        this.windowSteps = [[0x21, x, x + this.columns - 1, 0x22, 0, (this.rows >> 3) - 1]]
        this.rotation = rotation
        this.transposed = transposed
        this.byPage = this.rowMajor || transposed
        this.width = transposed ? this.rows : this.columns
        this.height = transposed ? this.columns : this.rows
    }

    start(afresh: boolean): Step[] {
        // biome-ignore format: one command a row
        const shared = [
            NOP, NOP, NOP, NOP, NOP, NOP, // the arguments of any command that was cut short
            afresh ? 0xae : NOP, // off
            0xd5, 0x80, // clock
            0xa8, this.rows - 1, // rows driven
            0xd3, (this.flipsRows ? -this.offsetY : this.offsetY) & 63, // row offset
            0x40, // start line
            0xa1 - this.flipsColumns, // column direction
            this.flipsRows ? 0xc0 : 0xc8, // row direction
            0xda, this.comPins, // row wiring
            0x81, this.contrast,
            0xa4, // show RAM
        ]
        return [shared, this.setUp(this), this.inversion(), [PIXELS, 1], this.power()[0]]
    }

    window(first: number, end: number): Step[] {
        const ranges = this.windowSteps[0]
        if (this.byPage) {
            ranges[4] = first >> 3
            ranges[5] = (end >> 3) - 1
        } else {
            ranges[1] = this.firstColumn + first
            ranges[2] = this.firstColumn + end - 1
        }
        return this.windowSteps
    }

    inversion(): Step {
        return [!this.negative === !this.options.inverted ? 0xa6 : 0xa7]
    }

    power(): Step[] {
        return [[this.awake ? 0xaf : 0xae]]
    }

    setContrast(level: number): Step[] {
        this.contrast = whole("contrast", level, 0, 255)
        return [[0x81, this.contrast]]
    }
}
