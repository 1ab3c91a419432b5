import { whole } from "../input/whole.js"
import {
    COMMAND,
    type Controller,
    DATA,
    type DisplayOptions,
    type Step,
    WAIT,
} from "./controller.js"
import { findPreset, side } from "./options.js"

export type ST7735Panel =
    | "128x160-black"
    | "128x160-red"
    | "128x160-green"
    | "128x160-green-b"
    | "128x128"
    | "128x128-b"
    | "80x160"
    | "80x160-b"

export interface ST7735Options extends DisplayOptions<ST7735Panel> {
    /** The rows that the controller's RAM has. */
    ramHeight?: number
    /** Whether the glass has red and blue swapped. */
    bgr?: boolean
}

/** The datasheet's 120 ms around resets and sleep, and a margin for coarse timers. */
const SETTLE_MS = 125

const SLPIN = 0x10
const SLPOUT = 0x11
const CASET = 0x2a
const RASET = 0x2b
const RAMWR = 0x2c

// MADCTL bits. MX and MY mirror the physical axes, whatever MV is.
const MY = 0x80
const MX = 0x40
const MV = 0x20
const BGR = 0x08

/** @devsWhenUsed */
export class ST7735Controller implements Controller {
    readonly chip: string
    readonly rotation: number
    readonly options: ST7735Options
    readonly width: number
    readonly height: number
    readonly bpp: 4
    readonly spiHz: number
    readonly transposed: boolean
    awake: boolean
    private negative: boolean
    private readonly negativeGlass: boolean
    private readonly madctl: number
    /** RASET counts lines from here. */
    private readonly firstLine: number
    /** CASET's arguments: the whole length of a line. */
    private readonly lineSpan: Step

    /** Lines are the picture's columns, or with `rowMajor` its rows. */
    constructor(options: ST7735Options, rowMajor: boolean) {
        const preset = findPreset(
            options,
            {
                // width, height, offsetX, offsetY, ramWidth, ramHeight, bgr, inverted
                "128x160-black": [128, 160, 0, 0, 128, 160, 0, 0],
                "128x160-red": [128, 160, 0, 0, 128, 160, 1, 0],
                "128x160-green": [128, 160, 2, 1, 132, 162, 1, 0],
                "128x160-green-b": [128, 160, 2, 1, 132, 162, 0, 0],
                "128x128": [128, 128, 2, 3, 132, 132, 1, 0],
                "128x128-b": [128, 128, 0, 32, 128, 160, 1, 0],
                "80x160": [80, 160, 24, 0, 128, 160, 0, 0],
                "80x160-b": [80, 160, 26, 1, 132, 162, 1, 1],
            },
            "ramHeight bgr",
        )
        // DeviceScript sends only even heights, and rotation makes either side the height.
        const width = side("width", options.width ?? preset[0], 132, 2)
        const height = side("height", options.height ?? preset[1], 162, 2)
        const x = whole("offsetX", options.offsetX ?? preset[2], 0, 132 - width)
        const y = whole("offsetY", options.offsetY ?? preset[3], 0, 162 - height)
        // Glass that reaches past the preset's RAM must be on a module with the full RAM.
        const ramWidth = options.ramWidth ?? (x + width > preset[4] ? 132 : preset[4])
        const ramHeight = options.ramHeight ?? (y + height > preset[5] ? 162 : preset[5])
        const farX = whole("ramWidth", ramWidth, x + width, 132) - width - x
        const farY = whole("ramHeight", ramHeight, y + height, 162) - height - y

        const turn = [MX | MY, MY | MV, 0, MX | MV][(options.rotation ?? 0) / 90]
        // Exchanging the axes once more lets a picture be sent column by column.
        this.madctl = (rowMajor ? turn : turn ^ MV) | ((options.bgr ?? preset[6]) ? BGR : 0)
        const column = turn & MX ? x : farX
        const row = turn & MY ? y : farY
        const exchanged = this.madctl & MV
        this.firstLine = exchanged ? column : row
        this.lineSpan = exchanged
            ? [DATA, 0, row, 0, row + height - 1]
            : [DATA, 0, column, 0, column + width - 1]
        this.width = turn & MV ? height : width
        this.height = turn & MV ? width : height
        this.negativeGlass = !!(options.inverted ?? preset[7])
        this.chip = "st7735"
        this.rotation = options.rotation ?? 0
        this.options = options
        this.bpp = 4
        this.spiHz = 15000000
        this.transposed = false
        this.awake = true
        this.negative = false
    }

    start(steps: Step[]): void {
        // biome-ignore format: one command a row
        const table = [
            [WAIT, SETTLE_MS],
            [COMMAND, 0x01], [WAIT, SETTLE_MS], // SWRESET
            [COMMAND, SLPOUT], [WAIT, SETTLE_MS],
            [COMMAND, 0xb1], [DATA, 0x01, 0x2c, 0x2d], // frame rate
            [COMMAND, 0xc0], [DATA, 0xa2, 0x02, 0x84], // power 1
            [COMMAND, 0xc1], [DATA, 0xc5], // power 2
            [COMMAND, 0xc5], [DATA, 0x0e], // VCOM
            [COMMAND, 0x3a], [DATA, 0x05], // 16 bits a pixel
            [COMMAND, 0x36], [DATA, this.madctl],
            [COMMAND, CASET], this.lineSpan,
        ]
        for (const step of table) steps.push(step)
        this.invert(steps, this.negative)
    }

    window(steps: Step[], first: number, end: number): void {
        const line = this.firstLine
        steps.push([COMMAND, RASET], [DATA, 0, line + first, 0, line + end - 1], [COMMAND, RAMWR])
    }

    invert(steps: Step[], inverted: boolean): void {
        this.negative = inverted
        steps.push([COMMAND, !inverted === !this.negativeGlass ? 0x20 : 0x21])
    }

    power(steps: Step[], awake: boolean): void {
        this.awake = awake
        if (awake) steps.push([COMMAND, SLPOUT], [WAIT, SETTLE_MS], [COMMAND, 0x29])
        else steps.push([COMMAND, 0x28], [COMMAND, SLPIN], [WAIT, SETTLE_MS])
    }
}
