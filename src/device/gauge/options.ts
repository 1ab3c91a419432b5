// What a gauge is told, and the checks of it.

import { coordinate } from "../checks/coordinates.js"
import { describe, finite, whole } from "../checks/numbers.js"
import { checkNames } from "../checks/options.js"
import type { Font, Icon } from "../text/generated.js"

export interface GaugeZone {
    /** It reaches from the last zone, or from `min`, up to this value. */
    to: number
    /** 0xRRGGBB. */
    color: number
}

export interface GaugeOptions {
    /** The range, 0 to 100 by default. `min` may be above `max`. */
    min?: number
    max?: number
    /** A round-ended bar on a track, which is the default, or a needle. */
    style?: "ring" | "needle"
    /** The disc that it draws in; by default, as large as the screen allows. */
    cx?: number
    cy?: number
    radius?: number
    /** The angles of `min` and `max`, 135 and 405 by default. An end below the start runs anticlockwise. */
    start?: number
    end?: number
    /** The value that a ring's bar grows from; `min` by default. */
    origin?: number
    /** Of the bar or the needle, as 0xRRGGBB. */
    color?: number
    /** A needle's scale shows them. A ring's bar takes the colour of the zone that it ends in. */
    zones?: GaugeZone[]
    /** How many numbered intervals, or as near as round numbers allow: 0 for a ring and 5 for a needle by default. */
    ticks?: number
    /** Of the reading, 0 to 6. */
    decimals?: number
    unit?: string
    icon?: Icon
    /** For the reading. The default is the built-in one, scaled to fit. */
    font?: Font
    /** For the unit and the ticks' numbers. */
    smallFont?: Font
}

/** The options, with the defaults that do not depend on the screen. */
export interface Settings extends GaugeOptions {
    min: number
    max: number
    start: number
    end: number
    origin: number
    zones: GaugeZone[]
    ticks: number
    decimals: number
    isNeedle: boolean
}

const NAMES =
    "min max style cx cy radius start end origin color zones ticks decimals unit icon font smallFont"
const WHITE = 0xffffff
const MAX_TICKS = 60

export function settingsOf(options: GaugeOptions): Settings {
    checkNames(options, NAMES)
    const settings = Object.assign({}, options) as Settings
    const { style, unit, color } = options
    if (style !== undefined && style !== "ring" && style !== "needle")
        throw new Error(`style must be "ring" or "needle", not ${describe(style)}`)
    if (unit !== undefined && typeof unit !== "string")
        throw new Error(`unit must be a string, not ${describe(unit)}`)
    if (color !== undefined) settings.color = whole("color", color, 0, WHITE)
    settings.isNeedle = style === "needle"
    settings.min = finite("min", options.min ?? 0)
    settings.max = finite("max", options.max ?? 100)
    if (settings.min === settings.max) throw new Error("min and max must differ")
    settings.origin = finite("origin", options.origin ?? settings.min)
    settings.start = coordinate("start", options.start ?? 135)
    settings.end = coordinate("end", options.end ?? 405)
    const sweep = Math.abs(settings.end - settings.start)
    if (sweep < 1 || sweep > 360)
        throw new Error(`start and end must be 1 to 360 degrees apart, not ${sweep}`)
    settings.ticks = whole("ticks", options.ticks ?? (settings.isNeedle ? 5 : 0), 0, MAX_TICKS)
    settings.decimals = whole("decimals", options.decimals ?? 0, 0, 6)
    settings.zones = checkZones(settings, options.zones ?? [])
    return settings
}

function checkZones(settings: Settings, given: GaugeZone[]): GaugeZone[] {
    if (!Array.isArray(given)) throw new Error("zones must be a list of { to, color }")
    const zones: GaugeZone[] = []
    let last = settings.min
    for (const zone of given) {
        const to = finite("a zone's to", zone?.to)
        if ((to - last) * (settings.max - settings.min) <= 0)
            throw new Error(`put the zones in order from min to max: ${to} cannot follow ${last}`)
        const { from } = zone as { from?: number }
        if ((from ?? last) !== last)
            console.warn(
                `a Gauge ignores a zone's from; put { to: ${from}, color: 0x333333 } before that zone`,
            )
        zones.push({ to, color: whole("a zone's color", zone.color, 0, WHITE) })
        last = to
    }
    return zones
}

/** The angle of a value, with its fraction. It stops at the ends of the range. */
export function angleOf(settings: Settings, value: number): number {
    const { min, start } = settings
    const part = Math.max(0, Math.min(1, (value - min) / (settings.max - min)))
    return start + part * (settings.end - start)
}
