// Faces for PrebuiltGauge, and descriptions of many kinds to make them from.

import { join } from "node:path"
import { PrebuiltGauge } from "midpoint-display"
import { DEVICESCRIPT } from "../../dist/host/converters/format.js"
import { readDescription } from "../../dist/host/gauges/description.js"
import { buildFace } from "../../dist/host/gauges/face.js"
import { connect } from "./drivers.js"
import { fileWith, ROOT } from "./programs.js"

export const ZONES = [
    { to: 800, color: "#22c55e" },
    { to: 1400, color: "#facc15" },
    { to: 2000, color: "#ef4444" },
]
const co2 = {
    ...{ min: 400, max: 2000, unit: "ppm", zones: ZONES, icon: join(ROOT, "bench/leaf.svg") },
    readings: ["2000", "-00.0°C 100%"],
}

/** By name: a description without its panel, a value, and any texts. */
export const KINDS = {
    ring: [{}, 62],
    needle: [{ style: "needle" }, 62],
    half: [{ style: "needle", start: 180, end: 360, max: 120, unit: "km/h" }, 47],
    quarter: [{ style: "needle", start: 180, end: 270, labels: ["E", "½", "F"] }, 70],
    compass: [
        {
            style: "needle",
            start: -90,
            end: 270,
            max: 360,
            labels: [..."NESW"],
            readings: ["000°"],
        },
        50,
        ["50°"],
    ],
    timer: [
        { start: -90, end: 270, max: 600, readings: ["00:00"], color: "#f97316" },
        415,
        ["06:55"],
    ],
    "co2-needle": [{ ...co2, style: "needle" }, 1180, [undefined, "21.5°C 45%"]],
    "co2-ring": [co2, 1180, [undefined, "21.5°C 45%"]],
}

/** The face's `fields` as Node takes them, with the `layout` that they were drawn from. */
export function build(description) {
    const file = fileWith("face.gauge.json", JSON.stringify(description))
    return buildFace(readDescription(file), DEVICESCRIPT)
}

export const faceOf = async description => (await build(description)).fields

/** A new gauge on a new panel, after one call. */
export async function shown(name, face, value, texts) {
    const { panel, display } = connect(name)
    const gauge = new PrebuiltGauge(display, face)
    await display.init()
    await gauge.show(value, texts)
    return { panel, display, gauge }
}
