// Reads and checks a NAME.gauge.json. docs/prebuilt-gauges.md describes it.

import { dirname, resolve } from "node:path"
import { type GaugeOptions, type Settings, settingsOf } from "../../device/gauge/options.js"
import { DARK, isLight } from "../../device/gauge/paints.js"
import { formatNumber } from "../../device/text/format-number.js"
import { CommandError, checkWhole, messageOf } from "../errors.js"
import { readJSON } from "../json-file.js"
import { findModule } from "../simulator/panel/modules.js"
import { isFile } from "../text-file.js"

export interface Zone {
    from: number
    to: number
    color: number
}

export interface Description {
    /** The gauge's box. */
    width: number
    height: number
    isMono: boolean
    /** On a round panel, the radius of its rim. The box is taken to lie in the middle. */
    rim?: number
    /** What it has in common with `Gauge`. */
    settings: Settings
    zones: Zone[]
    background: number
    textColor: number
    /** Absolute paths. */
    font?: string
    icon?: string
    labels?: string[]
    /** The samples of each reading. */
    readings: string[][]
}

const VERSION = 1
const AS_FOR_GAUGE = "min max style start end origin ticks decimals unit".split(" ")
const KEYS = [
    ..."version panel rotation width height".split(" "),
    ...AS_FOR_GAUGE,
    ..."color zones background textColor font icon labels readings".split(" "),
]
const MIN_SIDE = 16
const MAX_READINGS = 3
const MAX_SAMPLES = 100
const MAX_LABELS = 61

type Json = Record<string, unknown>

export function readDescription(file: string): Description {
    if (!isFile(file)) throw new CommandError(`there is no file ${file}`)
    const json = readJSON(file)
    try {
        return describe(checkKeys(json, "the top level", KEYS), dirname(file))
    } catch (error) {
        throw new CommandError(`${file}: ${messageOf(error)}`)
    }
}

function describe(json: Json, folder: string): Description {
    if ((json.version ?? VERSION) !== VERSION)
        throw wrong("version", `${VERSION}, or midpoint-display must be updated`, json.version)
    const settings = settingsOf(
        Object.fromEntries(AS_FOR_GAUGE.map(key => [key, json[key]])) as GaugeOptions,
    )
    if (json.color !== undefined) settings.color = colorOf("color", json.color)
    if (json.unit !== undefined) checkLine("unit", json.unit)
    const background = colorOf("background", json.background ?? 0)
    const { min, max, decimals } = settings
    const [shorter, longer] = [min, max]
        .map(end => formatNumber(end, decimals))
        .sort((a, b) => a.length - b.length)
    return {
        ...boxOf(json),
        settings,
        zones: zonesOf(json.zones ?? [], settings),
        background,
        textColor: colorOf("textColor", json.textColor ?? (isLight(background) ? DARK : 0xffffff)),
        font: pathOf("font", json.font, folder),
        icon: pathOf("icon", json.icon, folder),
        labels: json.labels === undefined ? undefined : linesOf("labels", json.labels, MAX_LABELS),
        // A minus is narrower than a digit.
        readings: readingsOf(
            json.readings ?? [shorter.length < longer.length ? longer : longer.replace("-", "0")],
        ),
    }
}

function wrong(key: string, expected: string, value: unknown): Error {
    return new Error(`${key} must be ${expected}, not ${JSON.stringify(value)}`)
}

/** A key that is null counts as left out. */
function checkKeys(value: unknown, name: string, keys: string[]): Json {
    if (typeof value !== "object" || !value || Array.isArray(value))
        throw wrong(name, `an object with some of: ${keys.join(", ")}`, value)
    const entries = Object.entries(value).filter(([, field]) => field !== null)
    const [stray] = entries.find(([key]) => !keys.includes(key)) ?? []
    if (stray !== undefined)
        throw new Error(
            `${name} has the unknown key ${JSON.stringify(stray)}; use: ${keys.join(", ")}`,
        )
    return Object.fromEntries(entries)
}

function boxOf(json: Json): Pick<Description, "width" | "height" | "isMono" | "rim"> {
    if (typeof json.panel !== "string")
        throw new Error('panel must name the display, as in "panel": "gc9a01"')
    const panel = findModule(json.panel.trim().toLowerCase())
    const { rotation = 0 } = json
    if (![0, 90, 180, 270].includes(rotation as number))
        throw wrong("rotation", "0, 90, 180 or 270", rotation)
    const [wide, high] =
        (rotation as number) % 180 ? [panel.height, panel.width] : [panel.width, panel.height]
    const sideOf = (key: string, most: number): number => {
        if (typeof (json[key] ?? most) !== "number") throw wrong(key, "a number", json[key])
        return checkWhole(key, (json[key] ?? most) as number, MIN_SIDE, most)
    }
    return {
        width: sideOf("width", wide),
        height: sideOf("height", high),
        isMono: panel.hasI2C,
        rim: panel.round ? wide / 2 : undefined,
    }
}

/** "#22c55e", "#FFF", "0x22c55e" or a number. */
function colorOf(key: string, value: unknown): number {
    if (typeof value === "number" && (value & 0xffffff) === value) return value
    const text = typeof value === "string" ? value.trim() : ""
    const digits =
        /^(?:#|0x)?([\da-f]{6})$/i.exec(text)?.[1] ??
        /^#([\da-f]{3})$/i.exec(text)?.[1].replace(/./g, "$&$&")
    if (!digits) throw wrong(key, 'a colour such as "#22c55e"', value)
    return Number.parseInt(digits, 16)
}

function zonesOf(value: unknown, { min, max }: Settings): Zone[] {
    if (!Array.isArray(value)) throw wrong("zones", 'a list of { "to", "color" }', value)
    let last = min
    return value.map((item, i) => {
        const key = `zones[${i}]`
        const { from = last, to, color } = checkKeys(item, key, ["from", "to", "color"])
        if (typeof from !== "number") throw wrong(`${key}.from`, "a number", from)
        if (typeof to !== "number") throw wrong(`${key}.to`, "a number", to)
        if ((to - from) * (max - min) <= 0 || (i > 0 && (from - last) * (max - min) < 0))
            throw new Error(
                `${key} runs from ${from} to ${to}; put the zones in order from min to max, with no overlap`,
            )
        last = to
        return { from, to, color: colorOf(`${key}.color`, color) }
    })
}

function pathOf(key: string, value: unknown, folder: string): string | undefined {
    if (value === undefined) return undefined
    if (typeof value !== "string") throw wrong(key, "a file's name", value)
    const path = resolve(folder, value.trim().replaceAll("\\", "/"))
    if (isFile(path)) return path
    throw new Error(
        `${key} names ${value}, but there is no file ${path}; give its path from this file's folder`,
    )
}

function checkLine(key: string, value: unknown): string {
    if (typeof value === "string" && !/[\r\n]/.test(value)) return value
    throw wrong(key, "one line of text, in quotes", value)
}

/** A number serves as its own text. */
function lineOf(key: string, value: unknown): string {
    return checkLine(key, typeof value === "number" ? `${value}` : value)
}

function checkList(key: string, value: unknown, most: number): unknown[] {
    if (Array.isArray(value) && value.length <= most) return value
    throw wrong(key, `a list of at most ${most} texts`, value)
}

function linesOf(key: string, value: unknown, most: number): string[] {
    return checkList(key, value, most).map((item, i) => lineOf(`${key}[${i}]`, item))
}

/** Each reading is one sample, or a list of them. */
function readingsOf(value: unknown): string[][] {
    return checkList("readings", value, MAX_READINGS).map((item, i) => {
        const key = `readings[${i}]`
        return Array.isArray(item) ? linesOf(key, item, MAX_SAMPLES) : [lineOf(key, item)]
    })
}
