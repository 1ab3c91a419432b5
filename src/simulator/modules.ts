// How real modules are built. Kept apart from the drivers' presets, so that a wrong preset shows.

import { checkOptionNames, checkWhole, SimulatorError } from "./errors.js"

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
    chip: "ssd1306" | "st7735"
    width: number
    height: number
    ramWidth: number
    ramHeight: number
    /**
     * Where the glass begins: the lowest SEG and COM output of an SSD1306, or the lowest physical
     * column and row of an ST7735. On an upright module that is the bottom right corner.
     */
    originX: number
    originY: number
    bgr: boolean
    inverted: boolean
    comPins: number
}

function oled(
    width: number,
    height: number,
    originX: number,
    comPins: number,
): Omit<Module, "name"> {
    const ram = { ramWidth: 128, ramHeight: 64 }
    return {
        chip: "ssd1306",
        width,
        height,
        ...ram,
        originX,
        originY: 0,
        bgr: false,
        inverted: false,
        comPins,
    }
}

function tft(
    [width, height]: number[],
    [ramWidth, ramHeight]: number[],
    [originX, originY]: number[],
    order: "rgb" | "bgr",
    inverted = false,
): Omit<Module, "name"> {
    const bgr = order === "bgr"
    return {
        chip: "st7735",
        width,
        height,
        ramWidth,
        ramHeight,
        originX,
        originY,
        bgr,
        inverted,
        comPins: 0,
    }
}

const MODULES = new Map(
    Object.entries({
        "ssd1306-128x64": oled(128, 64, 0, 0x12),
        "ssd1306-128x32": oled(128, 32, 0, 0x02),
        "ssd1306-96x16": oled(96, 16, 32, 0x02),
        "ssd1306-72x40": oled(72, 40, 28, 0x12),
        "ssd1306-64x48": oled(64, 48, 32, 0x12),
        "ssd1306-64x32": oled(64, 32, 32, 0x12),
        "st7735-128x160-black": tft([128, 160], [128, 160], [0, 0], "rgb"),
        "st7735-128x160-red": tft([128, 160], [128, 160], [0, 0], "bgr"),
        "st7735-128x160-green": tft([128, 160], [132, 162], [2, 1], "bgr"),
        "st7735-128x160-green-b": tft([128, 160], [132, 162], [2, 1], "rgb"),
        "st7735-128x128": tft([128, 128], [132, 132], [2, 1], "bgr"),
        "st7735-128x128-b": tft([128, 128], [128, 160], [0, 0], "bgr"),
        "st7735-80x160": tft([80, 160], [128, 160], [24, 0], "rgb"),
        "st7735-80x160-b": tft([80, 160], [132, 162], [26, 1], "bgr", true),
    }),
)

/** The names of the modules that can be simulated. */
export const panelNames: readonly string[] = [...MODULES.keys()]

export function findModule(choice: string | ModuleOptions): Module {
    const options = typeof choice === "string" ? { panel: choice } : choice
    // A controller's name alone means its first module.
    const name = panelNames.find(n => n === options?.panel || n.split("-")[0] === options?.panel)
    const base = MODULES.get(name ?? "")
    if (!name || !base) {
        throw new SimulatorError(
            `unknown panel "${options?.panel}"; use one of: ${panelNames.join(", ")}`,
        )
    }
    // A driver's options are welcome whole, though its last two say nothing of the module.
    checkOptionNames(
        options,
        "panel width height offsetX offsetY ramWidth ramHeight bgr inverted comPins rotation partialUpdates",
    )
    const isOled = base.chip === "ssd1306"
    const [fullWidth, fullHeight] = isOled ? [128, 64] : [132, 162]
    const width = checkWhole("width", options.width ?? base.width, 1, fullWidth)
    const height = checkWhole("height", options.height ?? base.height, 1, fullHeight)
    const baseOffsetY = isOled ? 0 : base.ramHeight - base.height - base.originY
    const baseOffsetX = base.ramWidth - base.width - base.originX
    const right =
        width + checkWhole("offsetX", options.offsetX ?? baseOffsetX, 0, fullWidth - width)
    const bottom =
        height + checkWhole("offsetY", options.offsetY ?? baseOffsetY, 0, fullHeight - height)
    const ramWidth = options.ramWidth ?? (right > base.ramWidth ? fullWidth : base.ramWidth)
    const ramHeight = options.ramHeight ?? (bottom > base.ramHeight ? fullHeight : base.ramHeight)
    return {
        name,
        chip: base.chip,
        width,
        height,
        ramWidth: checkWhole("ramWidth", ramWidth, right, fullWidth),
        ramHeight: checkWhole("ramHeight", ramHeight, bottom, fullHeight),
        originX: ramWidth - right,
        originY: isOled ? bottom - height : ramHeight - bottom,
        bgr: options.bgr ?? base.bgr,
        inverted: options.inverted ?? base.inverted,
        comPins: options.comPins ?? base.comPins,
    }
}
