import { whole } from "../input/whole.js"
import type { DisplayOptions } from "./controller.js"

/**
 * Checks the options that both controllers share, and returns the panel's row of `presets`.
 * `own` names the controller's further options, between spaces.
 */
export function findPreset(
    options: DisplayOptions,
    presets: Record<string, number[]>,
    own: string,
): number[] {
    const known = `panel rotation partialUpdates width height offsetX offsetY ramWidth inverted ${own}`
    for (const name of Object.keys(options)) {
        // Without the full stop, Espruino's indexOf would take the last space for a match.
        if (` ${known} .`.indexOf(` ${name} `) < 0) {
            throw new Error(`unknown option ${name}; use: ${known}`)
        }
    }
    const rotation = options.rotation ?? 0
    if (rotation !== 0 && rotation !== 90 && rotation !== 180 && rotation !== 270) {
        throw new Error(`rotation must be the number 0, 90, 180 or 270, not ${rotation}`)
    }
    const names = Object.keys(presets)
    const preset = presets[options.panel ?? names[0]]
    if (!Array.isArray(preset)) {
        throw new Error(`unknown panel ${options.panel}; use: ${names.join(" ")}`)
    }
    return preset
}

/** A side of the glass, which must be a multiple of `unit`. */
export function side(name: string, value: number, max: number, unit: number): number {
    value = whole(name, value, 16, max)
    if (value % unit !== 0) throw new Error(`${name} must be a multiple of ${unit}, not ${value}`)
    return value
}
