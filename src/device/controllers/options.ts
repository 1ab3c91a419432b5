import { whole } from "../checks/numbers.js"
import { unknownOption } from "../checks/options.js"

/** The figures of a module, at rotation 0. Its "glass" is the panel's visible pixels: a window on the RAM. */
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
export interface ChipTable<Preset = Glass> {
    /** In lower case, as in the simulator's panel names. */
    name: string
    /** An SPI clock that is within the chip's limit also after a board has rounded it. */
    spiHz: number
    ramWidth: number
    ramHeight: number
    /** The first is the default. */
    panels: Record<string, Preset>
}

const SHARED_OPTIONS =
    "panel rotation mirror partialUpdates width height offsetX offsetY ramWidth inverted"

/** The panel's figures, overridden by the options. `own` names the family's further options. */
export function findGlass<Preset extends Glass>(
    chip: ChipTable<Preset>,
    options: DisplayOptions,
    own: string,
): Required<Preset> {
    // `checkNames` would add its bytecode to every program.
    const complaint = unknownOption(options, `${SHARED_OPTIONS} ${own}`)
    if (complaint) throw new Error(complaint)
    const names = Object.keys(chip.panels)
    const preset = chip.panels[options.panel ?? names[0]]
    if (!preset?.width) throw new Error(`unknown panel ${options.panel}; use: ${names.join(" ")}`)
    const glass = { offsetX: 0, offsetY: 0, ramWidth: chip.ramWidth, ramHeight: chip.ramHeight }
    Object.assign(glass, preset)
    for (const name of Object.keys(options) as "offsetX"[])
        glass[name] = options[name] ?? glass[name]
    return glass as unknown as Required<Preset>
}

/** 0 to 3, for a rotation in degrees. */
export function quarterTurns(rotation: number): number {
    for (let turns = 0; turns < 4; turns++) if (rotation === 90 * turns) return turns
    throw new Error(`rotation must be the number 0, 90, 180 or 270, not ${rotation}`)
}

/** A side of the glass, which must be a multiple of `unit`. */
export function side(name: string, value: number, max: number, unit: number): number {
    value = whole(name, value, 16, max)
    if (value % unit !== 0) throw new Error(`${name} must be a multiple of ${unit}, not ${value}`)
    return value
}
