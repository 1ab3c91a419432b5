// Gauges of many kinds, and series of values for them.

const RANGES = [
    [0, 100],
    [400, 2000],
    [-50, 50],
    [30, 10],
    [0, 1],
]
const SWEEPS = [
    [135, 405],
    [135, 405],
    [405, 135],
    [180, 360],
    [-90, 270],
    [60, -7],
    [300, 590],
]
const COLORS = [0x22c55e, 0xfacc15, 0xf97316, 0xef4444, 0xa855f7]

/** Options that fit any screen of at least 64 pixels each way. */
export function gaugeOptions(random, style) {
    const [[min, max], [start, end]] = [random.pick(RANGES), random.pick(SWEEPS)]
    const count = random.pick([0, 0, 1, 3, 4, 5])
    const reach = random.pick([1, 0.8])
    const zones = COLORS.slice(0, count).map((color, i) => ({
        to: min + ((max - min) * reach * (i + 1)) / count,
        color,
    }))
    const options = { style, min, max, start, end, zones, decimals: max === 1 ? 1 : 0 }
    if (random(0, 2) === 0) options.origin = (min + max) / 2
    if (random(0, 2) === 0 && style === "needle") options.ticks = random(0, 8)
    if (random(0, 2) === 0) options.unit = "%"
    return options
}

/** Small steps, large jumps, values beyond the range, and none. */
export function gaugeValues(random, { min, max }, count) {
    let part = random(0, 100) / 100
    return Array.from({ length: count }, () => {
        const kind = random(0, 11)
        if (kind === 0) return NaN
        if (kind === 1) return random.pick([-1, 1]) * 10 ** random(2, 12)
        if (kind < 5) part = random.pick([0, 0.5, 1, random(-10, 110) / 100, random(0, 100) / 100])
        else part += random(-60, 60) / 1000
        return min + (max - min) * part
    })
}
