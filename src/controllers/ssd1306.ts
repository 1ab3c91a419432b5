import { whole } from "../input/whole.js"
import { COMMAND, type Controller, type DisplayOptions, type Step } from "./controller.js"
import { findPreset, side } from "./options.js"

export type SSD1306Panel = "128x64" | "128x32" | "96x16" | "72x40" | "64x48" | "64x32"

export interface SSD1306Options extends DisplayOptions<SSD1306Panel> {
    /** How the rows are wired: 0x02 in order, 0x12 alternating, plus 0x20 with the sides swapped. */
    comPins?: number
}

const NOP = 0xe3

/** @devsWhenUsed */
export class SSD1306Controller implements Controller {
    readonly chip: string
    readonly rotation: number
    readonly options: SSD1306Options
    readonly width: number
    readonly height: number
    readonly bpp: 1
    readonly spiHz: number
    readonly transposed: boolean
    awake: boolean
    private negative: boolean
    private contrast: number
    private readonly byPage: boolean
    private readonly firstColumn: number
    private readonly comPins: number

    /** Lines are the picture's columns, or with `rowMajor` the rows of the glass. */
    constructor(options: SSD1306Options, rowMajor: boolean) {
        const preset = findPreset(
            options,
            {
                // width, height, offsetX, comPins
                "128x64": [128, 64, 0, 0x12],
                "128x32": [128, 32, 0, 0x02],
                "96x16": [96, 16, 0, 0x02],
                "72x40": [72, 40, 28, 0x12],
                "64x48": [64, 48, 32, 0x12],
                "64x32": [64, 32, 32, 0x12],
            },
            "comPins",
        )
        const ramWidth = whole("ramWidth", options.ramWidth ?? 128, 16, 128)
        const width = side("width", options.width ?? preset[0], ramWidth, 1)
        const height = side("height", options.height ?? preset[1], 64, 8)
        const offsetX = whole("offsetX", options.offsetX ?? preset[2], 0, ramWidth - width)
        const rotation = options.rotation ?? 0
        whole("offsetY", options.offsetY ?? 0, 0, 64 - height)
        this.comPins = options.comPins ?? preset[3]
        if ((this.comPins | 0x30) !== 0x32) {
            throw new Error("comPins must be 0x02, 0x12, 0x22 or 0x32")
        }
        // The chip can mirror but not turn. Transposing, and one mirror, make a quarter turn.
        this.transposed = rotation === 90 || rotation === 270
        this.firstColumn =
            rotation === 90 || rotation === 180 ? ramWidth - width - offsetX : offsetX
        this.byPage = rowMajor || this.transposed
        this.width = this.transposed ? height : width
        this.height = this.transposed ? width : height
        this.chip = "ssd1306"
        this.rotation = options.rotation ?? 0
        this.options = options
        this.bpp = 1
        this.spiHz = 8000000
        this.awake = true
        this.negative = false
        this.contrast = 0xcf
    }

    start(steps: Step[]): void {
        const rotation = this.options.rotation ?? 0
        const offsetY = this.options.offsetY ?? 0
        // biome-ignore format: one command a row
        steps.push([
            COMMAND,
            NOP, NOP, NOP, NOP, NOP, NOP, // the arguments of any command that was cut short
            0xae, // off
            0x2e, // no scrolling
            0xd5, 0x80, // clock
            0xa8, (this.transposed ? this.width : this.height) - 1, // rows driven
            0xd3, (rotation < 180 ? offsetY : -offsetY) & 63, // row offset
            0x40, // start line
            0x8d, 0x14, // charge pump on
            0x20, this.byPage ? 0 : 1, // horizontal or vertical addressing
            rotation === 90 || rotation === 180 ? 0xa0 : 0xa1, // column direction
            rotation < 180 ? 0xc8 : 0xc0, // row direction
            0xda, this.comPins, // row wiring
            0x81, this.contrast,
            0xd9, 0xf1, // precharge
            0xdb, 0x30, // deselect level
            0xa4, // show RAM
        ])
        // This module is dim without its internal current reference; older chips lack the command.
        if (this.options.panel === "72x40") steps.push([COMMAND, 0xad, 0x30])
        this.invert(steps, this.negative)
    }

    window(steps: Step[], first: number, end: number): void {
        const x = this.firstColumn
        if (this.byPage) {
            const columns = this.transposed ? this.height : this.width
            steps.push([COMMAND, 0x21, x, x + columns - 1, 0x22, first >> 3, (end >> 3) - 1])
        } else {
            steps.push([COMMAND, 0x21, x + first, x + end - 1, 0x22, 0, (this.height >> 3) - 1])
        }
    }

    invert(steps: Step[], inverted: boolean): void {
        this.negative = inverted
        steps.push([COMMAND, !inverted === !this.options.inverted ? 0xa6 : 0xa7])
    }

    power(steps: Step[], awake: boolean): void {
        this.awake = awake
        steps.push([COMMAND, awake ? 0xaf : 0xae])
    }

    setContrast(steps: Step[], level: number): void {
        this.contrast = whole("contrast", level, 0, 255)
        steps.push([COMMAND, 0x81, this.contrast])
    }
}
