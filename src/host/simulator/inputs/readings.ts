// Which services are sensors, and the inputs that their readings give.

import type { FieldSpec, PacketSpec, ServiceSpec } from "../../toolchain/service-spec.js"
import type { Input } from "./input.js"
import { fieldRange, isNumber } from "./jacdac-frames.js"
import type { Role } from "./role.js"

export const READING = 0x101

/** These have a reading, but not one that a person sets. */
const NOT_SENSORS = ["power", "realTimeClock", "servo", "wifi"]

/** A quiet room, and where the catalogue's range is missing or too wide for a slider, a better one. */
const USUAL: Record<string, { resting?: number; range?: [number, number] }> = {
    "accelerometer.x": { range: [-2, 2] },
    "accelerometer.y": { range: [-2, 2] },
    "accelerometer.z": { resting: -1, range: [-2, 2] },
    acidity: { resting: 7 },
    airPressure: { resting: 1013, range: [900, 1100] },
    airQualityIndex: { resting: 25 },
    distance: { resting: 1 },
    "gamepad.buttons": { range: [0, 63] },
    heartRate: { resting: 70 },
    humidity: { resting: 45 },
    illuminance: { resting: 300, range: [0, 2000] },
    pulseOximeter: { resting: 98 },
    rotaryEncoder: { range: [-40, 40] },
    temperature: { resting: 21, range: [-10, 50] },
}

/** The reading register, if the service is a sensor that can be simulated. */
export function readingOf(spec: ServiceSpec): PacketSpec | undefined {
    const reading = spec.packets.find(
        ({ kind, identifier }) => kind === "ro" && identifier === READING,
    )
    const isSensor = reading?.fields.every(isNumber) && !NOT_SENSORS.includes(spec.camelName)
    return isSensor ? reading : undefined
}

/** One number of a reading. Where there are several, their names are like "accelerometer.x". */
export function readingInput({ name, spec, settings }: Role, field: FieldSpec): Input {
    const suffix = field.name === "_" ? "" : `.${field.name}`
    const names = { name: name + suffix, alias: spec.camelName + suffix }
    if (spec.camelName === "button" || field.type === "bool") {
        const kind = spec.camelName === "button" ? "button" : "switch"
        return { ...names, kind, resting: 0, value: 0, limits: [0, 1] }
    }
    const [lowest, highest] = fieldRange(field)
    const limits: Input["limits"] = [
        settings.min ?? field.absoluteMin ?? lowest,
        settings.max ?? field.absoluteMax ?? (field.unit === "%RH" ? 100 : highest),
    ]
    const within = (value: number): number => Math.min(Math.max(value, limits[0]), limits[1])
    const usual = USUAL[names.alias] ?? {}
    const [low, high] = (
        usual.range ?? [
            field.typicalMin ?? field.absoluteMin ?? -100,
            field.typicalMax ?? field.absoluteMax ?? 100,
        ]
    ).map(within)
    const isFraction = field.unit === "/"
    const isWhole = !field.shift && !field.isFloat
    const step = isWhole ? 1 : Math.min(1, 10 ** Math.floor(Math.log10((high - low) / 100)))
    const resting = within(usual.resting ?? (isFraction ? (low + high) / 2 : Math.max(low, 0)))
    const unit = isFraction || field.unit === "#" ? undefined : field.unit
    return {
        ...names,
        kind: "slider",
        resting,
        value: resting,
        limits,
        slider: [low, high, step],
        unit,
    }
}
