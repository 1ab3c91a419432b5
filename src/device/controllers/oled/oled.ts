// The commands that the monochrome OLED controllers share.

import { whole } from "../../checks/numbers.js"
import { Controller } from "../controller.js"
import type { ChipTable, DisplayOptions, Glass } from "../options.js"
import { findGlass, quarterTurns, side } from "../options.js"
import { PIXELS, type Step } from "../steps.js"
import { Oled } from "./commands.js"

interface OledFigures {
    /** How the rows are wired: 0x02 in order, 0x12 alternating, plus 0x20 with the sides swapped. */
    comPins?: number
}

export interface OledOptions<Panel extends string> extends DisplayOptions<Panel>, OledFigures {}

/**
 * The chip's own part of the start-up. It is no member of the chip's table, because DeviceScript
 * would bind it to that, and so keep the whole table on the heap.
 */
type SetUp = (controller: OledController) => Step

/** @devsWhenUsed */
export class OledController extends Controller {
    /** Whether lines are rows of the glass, eight to a page, and not its columns. */
    byPage!: boolean
    /** The RAM column at which the glass begins, in this rotation. */
    protected firstColumn!: number
    override contrast = 0xcf
    private readonly columns: number
    private readonly rows: number
    /** The RAM columns left and right of the glass, at rotation 0. */
    private readonly margins: number[]
    private readonly offsetY: number
    private readonly comPins: number
    private windowSteps!: Step[]
    private flipsColumns!: number
    private flipsRows!: number

    constructor(
        chip: ChipTable<Glass & OledFigures>,
        private readonly setUp: SetUp,
        options: OledOptions<string>,
        rowMajor: boolean,
    ) {
        super(chip, 1, options, rowMajor)
        const glass = findGlass(chip, options, "comPins")
        const ramWidth = whole("ramWidth", glass.ramWidth, 16, chip.ramWidth)
        this.columns = side("width", glass.width, ramWidth, 1)
        this.rows = side("height", glass.height, chip.ramHeight, 8)
        const spare = ramWidth - this.columns
        const offsetX = whole("offsetX", glass.offsetX, 0, spare)
        this.margins = [offsetX, spare - offsetX]
        this.offsetY = whole("offsetY", glass.offsetY, 0, chip.ramHeight - this.rows)
        this.comPins = glass.comPins ?? 0x12
        if ((this.comPins | 0x30) !== 0x32)
            throw new Error("comPins must be 0x02, 0x12, 0x22 or 0x32")
        this.rotate(options.rotation ?? 0)
    }

    rotate(rotation: number): void {
        const { columns, rows } = this
        const turns = quarterTurns(rotation)
        // The chip can mirror but not rotate. Transposing, and one mirror, make a quarter turn.
        const transposed = (turns & 1) === 1
        this.flipsRows = turns >> 1
        this.flipsColumns = (turns & 1) ^ this.flipsRows
        if (this.options.mirror) {
            if (transposed) this.flipsRows ^= 1
            else this.flipsColumns ^= 1
        }
        const x = this.margins[this.flipsColumns]
        this.firstColumn = x
        this.windowSteps = [
            [Oled.COLUMN_RANGE, x, x + columns - 1, Oled.PAGE_RANGE, 0, (rows >> 3) - 1],
        ]
        this.rotation = rotation
        this.transposed = transposed
        this.byPage = this.rowMajor || transposed
        this.width = transposed ? rows : columns
        this.height = transposed ? columns : rows
    }

    start(afresh: boolean): Step[] {
        // biome-ignore format: one command a row
        const shared = [
            Oled.NOP, Oled.NOP, Oled.NOP, Oled.NOP, Oled.NOP, Oled.NOP, // the arguments of any command that was cut short
            afresh ? Oled.DISPLAY_OFF : Oled.NOP,
            Oled.CLOCK, 0x80,
            Oled.ROWS_DRIVEN, this.rows - 1,
            Oled.ROW_OFFSET, (this.flipsRows ? -this.offsetY : this.offsetY) & 63,
            Oled.START_LINE,
            this.flipsColumns ? Oled.COLUMNS_FORWARD : Oled.COLUMNS_REVERSED,
            this.flipsRows ? Oled.ROWS_FORWARD : Oled.ROWS_REVERSED,
            Oled.COM_PINS, this.comPins,
            Oled.CONTRAST, this.contrast,
            Oled.SHOW_RAM,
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
        return [!this.negative === !this.options.inverted ? Oled.INVERT_OFF : Oled.INVERT_ON]
    }

    power(): Step[] {
        return [[this.awake ? Oled.DISPLAY_ON : Oled.DISPLAY_OFF]]
    }

    setContrast(level: number): Step[] {
        this.contrast = whole("contrast", level, 0, 255)
        return [[Oled.CONTRAST, this.contrast]]
    }
}
