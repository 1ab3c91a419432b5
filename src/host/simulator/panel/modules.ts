// How real modules are built. Kept apart from the drivers' presets, so that a wrong preset shows.

import { checkOptionNames, checkWhole, SimulatorError } from "../../errors.js"
import { sh1106, ssd1306 } from "../models/oled-chips.js"
import { gc9a01, st7735, st7789 } from "../models/tft-chips.js"

export const CHIPS = { ssd1306, sh1106, st7735, st7789, gc9a01 }

/** A module that no name fits: the nearest one, and the differences in the drivers' own terms. */
export interface ModuleOptions {
    /** Such as "ssd1306-128x64" or "st7735-80x160-b". */
    panel: string
    width?: number
    height?: number
    offsetX?: number
    offsetY?: number
    ramWidth?: number
    ramHeight?: number
    bgr?: boolean
    inverted?: boolean
    comPins?: number
}

export interface Module {
    name: string
    chip: keyof typeof CHIPS
    hasI2C: boolean
    width: number
    height: number
    /** Where the glass begins in RAM, as a driver addresses it at rotation 0. */
    offsetX: number
    offsetY: number
    ramWidth: number
    ramHeight: number
    bgr: boolean
    inverted: boolean
    comPins: number
    /** Whether the corners have no glass. Pictures are black there, whatever RAM holds. */
    round: boolean
}

/** A name gives the chip and the size. RAM is all that the chip has, unless pins strap it smaller. */
// biome-ignore format: one module a row
const MODULES: Record<string, Partial<Module>> = {
    "ssd1306-128x64": { comPins: 0x12 },
    "ssd1306-128x32": { comPins: 0x02 },
    "ssd1306-96x16": { comPins: 0x02 },
    "ssd1306-72x40": { comPins: 0x12, offsetX: 28 },
    "ssd1306-64x48": { comPins: 0x12, offsetX: 32 },
    "ssd1306-64x32": { comPins: 0x12, offsetX: 32 },
    "st7735-128x160-black": { ramWidth: 128, ramHeight: 160 },
    "st7735-128x160-red": { ramWidth: 128, ramHeight: 160, bgr: true },
    "st7735-128x160-green": { offsetX: 2, offsetY: 1, bgr: true },
    "st7735-128x160-green-b": { offsetX: 2, offsetY: 1 },
    "st7735-128x128": { ramHeight: 132, offsetX: 2, offsetY: 3, bgr: true },
    "st7735-128x128-b": { ramWidth: 128, ramHeight: 160, offsetY: 32, bgr: true },
    "st7735-80x160": { ramWidth: 128, ramHeight: 160, offsetX: 24 },
    "st7735-80x160-b": { offsetX: 26, offsetY: 1, bgr: true, inverted: true },
    "sh1106-128x64": { comPins: 0x12, offsetX: 2 },
    "st7789-240x240": { inverted: true },
    "st7789-135x240": { offsetX: 52, offsetY: 40, inverted: true },
    "st7789-170x320": { offsetX: 35, inverted: true },
    "st7789-172x320": { offsetX: 34, inverted: true },
    "st7789-240x280": { offsetY: 20, inverted: true },
    "st7789-240x320": { inverted: true },
    "gc9a01-240x240": { bgr: true, inverted: true, round: true },
}

/** The names of the modules that can be simulated. */
export const panelNames: readonly string[] = Object.keys(MODULES)

const chipOf = (name: string): string => name.split("-")[0]

function namedModule(name: string): Module {
    const chip = chipOf(name) as Module["chip"]
    const { family, columns, rows } = CHIPS[chip]
    const [width, height] = name.split("-")[1].split("x").map(Number)
    return {
        name,
        chip,
        hasI2C: family === "oled",
        width,
        height,
        offsetX: 0,
        offsetY: 0,
        ramWidth: columns,
        ramHeight: rows,
        bgr: false,
        inverted: false,
        comPins: 0,
        round: false,
        ...MODULES[name],
    }
}

/** Lists the panels of the chip that was meant, or else one of each chip. */
function unknownPanel(panel: unknown): SimulatorError {
    const panelsOf = (chip: string): string[] => panelNames.filter(name => chipOf(name) === chip)
    const near = panelsOf(chipOf(String(panel).toLowerCase()))
    const firsts = Object.keys(CHIPS).map(chip => panelsOf(chip)[0])
    const choices =
        near.length > 0 ? near : [...firsts, "or another that midpoint sim --help lists"]
    return new SimulatorError(`unknown panel "${panel}"; use one of: ${choices.join(", ")}`)
}

export function findModule(choice: string | ModuleOptions): Module {
    const options = typeof choice === "string" ? { panel: choice } : choice
    // A controller's name alone means its first module.
    const name = panelNames.find(n => n === options?.panel || chipOf(n) === options?.panel)
    if (!name) throw unknownPanel(options?.panel)
    // A driver's options are welcome whole, though its last three say nothing of the module.
    checkOptionNames(
        options,
        "panel width height offsetX offsetY ramWidth ramHeight bgr inverted comPins rotation mirror partialUpdates skipCommand70",
    )
    const base = namedModule(name)
    const { columns, rows } = CHIPS[base.chip]
    const width = checkWhole("width", options.width ?? base.width, 1, columns)
    const height = checkWhole("height", options.height ?? base.height, 1, rows)
    const offsetX = checkWhole("offsetX", options.offsetX ?? base.offsetX, 0, columns - width)
    const offsetY = checkWhole("offsetY", options.offsetY ?? base.offsetY, 0, rows - height)
    const [right, bottom] = [offsetX + width, offsetY + height]
    const ramWidth = options.ramWidth ?? (right > base.ramWidth ? columns : base.ramWidth)
    const ramHeight = options.ramHeight ?? (bottom > base.ramHeight ? rows : base.ramHeight)
    return {
        ...base,
        width,
        height,
        offsetX,
        offsetY,
        ramWidth: checkWhole("ramWidth", ramWidth, right, columns),
        ramHeight: checkWhole("ramHeight", ramHeight, bottom, rows),
        bgr: options.bgr ?? base.bgr,
        inverted: options.inverted ?? base.inverted,
        comPins: options.comPins ?? base.comPins,
    }
}

/**
 * Whether a pixel of the picture can be seen. Round glass shows those whose centres are in the
 * circle that fits RAM, so a smaller `width` and `height` are a window on the same circle.
 */
export function isOnGlass(module: Module, x: number, y: number): boolean {
    if (!module.round) return true
    const dx = 2 * (x + module.offsetX) + 1 - module.ramWidth
    const dy = 2 * (y + module.offsetY) + 1 - module.ramHeight
    return dx * dx + dy * dy <= module.ramWidth * module.ramWidth
}
