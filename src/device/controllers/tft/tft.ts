// The commands that the colour TFT controllers share.

import { whole } from "../../checks/numbers.js"
import { Controller } from "../controller.js"
import type { ChipTable, DisplayOptions, Glass } from "../options.js"
import { findGlass, quarterTurns, side } from "../options.js"
import { PIXELS, type Step, WAIT } from "../steps.js"

interface TftFigures {
    /** The rows that the controller's RAM has. */
    ramHeight?: number
    /** Whether the glass has red and blue swapped. */
    bgr?: boolean
}

export interface TftOptions<Panel extends string> extends DisplayOptions<Panel>, TftFigures {}

interface TftTable extends ChipTable<Glass & TftFigures> {
    modeWithoutCS?: number
    /** The MADCTL of rotation 0. */
    upright: number
    /** Whether each window repeats CASET, which is the same for all. */
    repeatsCASET?: boolean
    /** The options that only this chip has, each after a space. */
    ownOptions?: string
}

/**
 * The chip's own start-up, with `reset` and `wake`, which may be empty, in their places. As a member
 * of the chip's table it would keep that on DeviceScript's heap.
 */
type SetUp = (reset: Step[], wake: Step[], options: object) => Step[][]

/** The datasheets' 120 ms around resets and sleep, and a margin for coarse timers. */
const SETTLE_MS = 125

const SWRESET = 0x01
const SLPIN = 0x10
const SLPOUT = 0x11
const INVOFF = 0x20
const INVON = 0x21
const DISPOFF = 0x28
const DISPON = 0x29
const CASET = 0x2a
const RASET = 0x2b
const RAMWR = 0x2c
const MADCTL = 0x36

// MADCTL bits. MX and MY mirror the physical axes, whatever MV is.
const MY = 0x80
const MX = 0x40
const MV = 0x20
const BGR = 0x08

/** The glass along one axis of RAM, at rotation 0. */
interface Axis {
    before: number
    length: number
    after: number
}

type AxisNames = ["width", "offsetX", "ramWidth"] | ["height", "offsetY", "ramHeight"]

/** @devsWhenUsed */
export class TftController extends Controller {
    declare readonly options: TftOptions<string>
    private readonly across: Axis
    private readonly down: Axis
    private readonly negativeGlass?: boolean
    /** MADCTL at rotation 0, for a picture that is sent row by row. */
    private readonly upright: number
    private madctl!: number
    /** RASET counts lines from here. */
    private firstLine!: number
    /** And CASET, the pixels of a line. */
    private firstPixel!: number
    /** The whole length of a line. */
    private readonly caset = [CASET, 0, 0, 0, 0]
    private readonly raset = [RASET, 0, 0, 0, 0]
    private windowSteps = [this.raset, [RAMWR]]
    private boxSteps?: Step[]

    constructor(
        chip: TftTable,
        private readonly setUp: SetUp,
        options: TftOptions<string>,
        rowMajor: boolean,
    ) {
        super(chip, 4, options, rowMajor)
        const glass = findGlass(chip, options, `ramHeight bgr${chip.ownOptions || ""}`)
        this.across = this.axis(chip, glass, ["width", "offsetX", "ramWidth"])
        this.down = this.axis(chip, glass, ["height", "offsetY", "ramHeight"])
        this.upright = chip.upright | (glass.bgr ? BGR : 0)
        if (glass.inverted) this.negativeGlass = true
        if (chip.modeWithoutCS) this.modeWithoutCS = chip.modeWithoutCS
        if (chip.repeatsCASET) this.windowSteps = [this.caset, this.raset, [RAMWR]]
        this.rotate(options.rotation ?? 0)
    }

    private axis(chip: TftTable, glass: Required<Glass & TftFigures>, names: AxisNames): Axis {
        const [size, offset, ram] = names
        const max = chip[ram]
        const length = side(size, glass[size], max, 1)
        const before = whole(offset, glass[offset], 0, max - length)
        const end = before + length
        // Glass that reaches past the preset's RAM must be on a module with the full RAM.
        const usual = end > glass[ram] ? max : glass[ram]
        const after = whole(ram, this.options[ram] ?? usual, end, max) - end
        // DeviceScript sends only even heights, so an odd side needs RAM for one more pixel at each end.
        if (!before || !after) side(size, length, max, 2)
        return { before, length, after }
    }

    rotate(rotation: number): void {
        const { across, down, rowMajor } = this
        let flips = [0, MX | MV, MX | MY, MY | MV][quarterTurns(rotation)]
        if (this.options.mirror) flips ^= flips & MV ? MY : MX
        this.rotation = rotation
        this.width = flips & MV ? down.length : across.length
        this.height = flips & MV ? across.length : down.length
        // Exchanging the axes once more lets a picture be sent column by column.
        if (!rowMajor) flips ^= MV
        this.madctl = this.upright ^ flips
        const column = flips & MX ? across.after : across.before
        const row = flips & MY ? down.after : down.before
        this.firstLine = flips & MV ? column : row
        const lineLength = rowMajor ? this.width : (this.height + 1) & ~1
        this.firstPixel = flips & MV ? row : column
        setRange(this.caset, this.firstPixel, lineLength)
    }

    start(afresh: boolean): Step[] {
        const settle = [WAIT, SETTLE_MS]
        const steps: Step[] = afresh ? [settle] : []
        const reset = afresh ? [[SWRESET], settle] : []
        const parts = this.setUp(reset, this.awake ? [[SLPOUT], settle] : [], this.options)
        parts.push(
            [[MADCTL, this.madctl], this.caset, this.inversion(), [PIXELS, 1]],
            this.awake ? [[DISPON]] : this.power(),
        )
        for (const part of parts) for (const step of part) steps.push(step)
        return steps
    }

    window(first: number, end: number): Step[] {
        setRange(this.raset, this.firstLine + first, end - first)
        return this.windowSteps
    }

    /** Like `window`, for only the pixels from..to-1 of each line. */
    box(first: number, end: number, from: number, to: number): Step[] {
        if (!this.boxSteps) {
            // Each later window must widen the lines again.
            this.windowSteps = [this.caset, this.raset, [RAMWR]]
            this.boxSteps = [this.caset.slice(), this.raset, [RAMWR]]
        }
        setRange(this.boxSteps[0], this.firstPixel + from, to - from)
        setRange(this.raset, this.firstLine + first, end - first)
        return this.boxSteps
    }

    /** Sets how bright the colours are sent, from 0 to 255. They must then all be sent again. */
    setContrast(level: number): Step[] {
        this.contrast = whole("contrast", level, 0, 255)
        return [[PIXELS, 1]]
    }

    inversion(): Step {
        return [!this.negative === !this.negativeGlass ? INVOFF : INVON]
    }

    power(): Step[] {
        const settle = [WAIT, SETTLE_MS]
        return this.awake ? [[SLPOUT], settle, [DISPON]] : [[DISPOFF], [SLPIN], settle]
    }
}

/** Writes the arguments of CASET or RASET: the first and last address, in 16 bits each. */
function setRange(command: Step, first: number, count: number): void {
    const last = first + count - 1
    command[1] = first >> 8
    command[2] = first & 255
    command[3] = last >> 8
    command[4] = last & 255
}
