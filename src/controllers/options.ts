import { checkNames } from "../input/options.js"
import { whole } from "../input/whole.js"
import type { Chip, DisplayOptions } from "./controller.js"

/** Checks the options' names, and finds their panel. `own` names the family's further options. */
export function findPreset<Preset>(
    chip: Chip<Preset>,
    options: DisplayOptions,
    own: string,
): Preset {
    checkNames(
        options,
        `panel rotation mirror partialUpdates width height offsetX offsetY ramWidth inverted ${own}`,
    )
    const names = Object.keys(chip.panels)
    const name = options.panel ?? names[0]
    for (const known of names) if (known === name) return chip.panels[name]
    throw new Error(`unknown panel ${name}; use: ${names.join(" ")}`)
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
