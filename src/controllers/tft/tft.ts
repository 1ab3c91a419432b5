// The commands that the colour TFT controllers share.

import { whole } from "../../input/whole.js"
import {
    type Chip,
    type Controller,
    type DisplayOptions,
    type Glass,
    PIXELS,
    type Step,
    WAIT,
} from "../controller.js"
import { findPreset, quarterTurns, side } from "../options.js"

interface TftFigures {
    /** The rows that the controller's RAM has. */
    ramHeight?: number
    /** Whether the glass has red and blue swapped. */
    bgr?: boolean
}

export interface TftOptions<Panel extends string = string>
    extends DisplayOptions<Panel>,
        TftFigures {}

export interface TftChip extends Chip<Glass & TftFigures> {
    ramHeight: number
    /** The MADCTL of rotation 0. */
    upright: number
    /** Whether each window repeats CASET, which is the same for all. */
    repeatsCASET?: boolean
}

/**
 * The chip's own start-up, with `reset` and `wake`, which may be empty, in their places. As a member
 * of the chip's table it would keep that on DeviceScript's heap.
 */
type SetUp = (reset: Step[], wake: Step[]) => Step[][]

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

/** `names` are the options that gave the figures. `ram` is the user's; `usual` the preset's. */
function axis(
    names: string[],
    length: number,
    offset: number,
    ram: number | undefined,
    usual: number,
    max: number,
): Axis {
    length = side(names[0], length, max, 1)
    const before = whole(names[1], offset, 0, max - length)
    const end = before + length
    // Glass that reaches past the preset's RAM must be on a module with the full RAM.
    const after = whole(names[2], ram ?? (end > usual ? max : usual), end, max) - end
    // DeviceScript sends only even heights, so an odd side needs RAM for one more pixel at each end.
    if (!before || !after) side(names[0], length, max, 2)
    return { before, length, after }
}

/** @devsWhenUsed */
export class TftController implements Controller {
    readonly chip: string
    readonly options: TftOptions
    readonly spiHz: number
    readonly modeWithoutCS?: number
    readonly bpp: 4
    readonly transposed!: boolean
    rotation!: number
    width!: number
    height!: number
    awake!: boolean
    negative!: boolean
    private readonly setUp: SetUp
    private readonly rowMajor: boolean
    private readonly across: Axis
    private readonly down: Axis
    private readonly negativeGlass?: boolean
    /** MADCTL at rotation 0, for a picture that is sent row by row. */
    private readonly upright: number
    private madctl!: number
    /** RASET counts lines from here. */
    private firstLine!: number
    /** The whole length of a line. */
    private readonly caset: Step
    private readonly raset: Step
    /** One list serves every window, so that a frame leaves less garbage. */
    private readonly windowSteps: Step[]

    /** Lines are the picture's columns, or with `rowMajor` its rows. */
    constructor(chip: TftChip, setUp: SetUp, options: TftOptions, rowMajor: boolean) {
        const preset = findPreset(chip, options, "ramHeight bgr")
        this.across = axis(
            ["width", "offsetX", "ramWidth"],
            options.width ?? preset.width,
            options.offsetX ?? preset.offsetX ?? 0,
            options.ramWidth,
            preset.ramWidth ?? chip.ramWidth,
            chip.ramWidth,
        )
        this.down = axis(
            ["height", "offsetY", "ramHeight"],
            options.height ?? preset.height,
            options.offsetY ?? preset.offsetY ?? 0,
            options.ramHeight,
            preset.ramHeight ?? chip.ramHeight,
            chip.ramHeight,
        )
        this.upright = chip.upright | ((options.bgr ?? preset.bgr) ? BGR : 0)
        if (options.inverted ?? preset.inverted) this.negativeGlass = true
        this.chip = chip.name
        this.spiHz = chip.spiHz
        if (chip.modeWithoutCS) this.modeWithoutCS = chip.modeWithoutCS
        this.setUp = setUp
        this.options = options
        this.rowMajor = rowMajor
        this.bpp = 4
        this.caset = [CASET, 0, 0, 0, 0]
        this.raset = [RASET, 0, 0, 0, 0]
        this.windowSteps = chip.repeatsCASET
            ? [this.caset, this.raset, [RAMWR]]
            : [this.raset, [RAMWR]]
        this.turn(options.rotation ?? 0)
    }

    turn(rotation: number): void {
        const { across, down, rowMajor } = this
        let turn = [0, MX | MV, MX | MY, MY | MV][quarterTurns(rotation)]
        if (this.options.mirror) turn ^= turn & MV ? MY : MX
        this.rotation = rotation
        this.width = turn & MV ? down.length : across.length
        this.height = turn & MV ? across.length : down.length
        // Exchanging the axes once more lets a picture be sent column by column.
        if (!rowMajor) turn ^= MV
        this.madctl = this.upright ^ turn
        const column = turn & MX ? across.after : across.before
        const row = turn & MY ? down.after : down.before
        this.firstLine = turn & MV ? column : row
        const lineLength = rowMajor ? this.width : (this.height + 1) & ~1
        setRange(this.caset, turn & MV ? row : column, lineLength)
    }

    start(afresh: boolean): Step[] {
        const settle = [WAIT, SETTLE_MS]
        const steps: Step[] = afresh ? [settle] : []
        const reset = afresh ? [[SWRESET], settle] : []
        const parts = this.setUp(reset, this.awake ? [[SLPOUT], settle] : [])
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
