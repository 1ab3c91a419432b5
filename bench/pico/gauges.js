// Gauges, needles, fonts and icons on the emulated Pico, with both firmwares.

import { execFileSync } from "node:child_process"
import { mkdtempSync, readFileSync, rmSync } from "node:fs"
import { tmpdir } from "node:os"
import { join } from "node:path"
import { fileURLToPath } from "node:url"
import { mean, median } from "../statistics.js"
import { finished, onDeviceScript, onEspruino } from "./programs.js"

const inProject = path => fileURLToPath(new URL(`../../${path}`, import.meta.url))
const GENERATED = {
    big: ["font", "--size", "40", "--weight", "600", "--chars", "0123456789"],
    medium: ["font", "--size", "28", "--weight", "600", "--chars", "0123456789"],
    small: ["font", "--size", "13", "--weight", "500", "--chars", "0123456789%pm"],
    menu: ["font", "--size", "11", "--crisp"],
    leaf: ["icon", inProject("bench/leaf.svg"), "--size", "24"],
}

let generated

/** The fonts and the icon, as source to put in a DeviceScript program, and as Espruino modules. */
export function generatedFiles() {
    if (generated) return generated
    const folder = mkdtempSync(join(tmpdir(), "midpoint-made-"))
    const make = (name, ending) => {
        const file = join(folder, `${name}.${ending}`)
        const command = [inProject("dist/host/cli/midpoint.js"), ...GENERATED[name], "--out", file]
        execFileSync(process.execPath, command, { stdio: "ignore" })
        return readFileSync(file, "utf8")
    }
    const names = Object.keys(GENERATED)
    generated = {
        source: names.map(name => make(name, "ts").replace(/.*^export /ms, "")).join("\n"),
        modules: Object.fromEntries(names.map(name => [name, make(name, "js")])),
        requires: names.map(name => `var ${name} = require("${name}").${name};`).join("\n"),
    }
    rmSync(folder, { recursive: true })
    return generated
}

const ms = value => value.toFixed(1)
export const USER_DATA = "const data = [1, 2, 3].map(() => Buffer.alloc(2048))"

const ZONES =
    "[{ to: 800, color: 0x22c55e }, { to: 1400, color: 0xfacc15 }, { to: 2000, color: 0xef4444 }]"

/** Label, driver, options and range. */
export const GAUGES = [
    [
        "GC9A01: needle, zones, numbered ticks, generated fonts",
        "GC9A01(spi())",
        `{ min: 400, max: 2000, unit: "ppm", style: "needle", ticks: 8, font: big, smallFont: small, zones: ${ZONES} }`,
        [400, 2000],
    ],
    ["ST7735: ring, generated font", "ST7735(spi())", "{ font: medium }", [0, 100]],
    ["SSD1306 on I2C: ring", "SSD1306(i2cBus())", "{}", [0, 100]],
]

/** The whole range and back in steps of 2.5%, and then the last value again. */
export function sweep([min, max]) {
    const steps = Array.from({ length: 81 }, (_, i) => 40 - Math.abs(40 - i))
    return [...steps, 0].map(step => min + ((max - min) * step) / 40)
}

function figures({ spans }) {
    const moves = spans.slice(1, -1).map(span => span.ms)
    if (spans.at(-1).bytes) throw new Error("the same value again sent bytes")
    return [ms(mean(moves)), ms(Math.max(...moves)), Math.round(spans[0].ms)]
}

export function gaugeOnDeviceScript([, driver, options, range], more) {
    return finished(
        onDeviceScript(
            `import { Gauge } from "midpoint-display"
            ${generatedFiles().source}
            const display = new ${driver}
            ${USER_DATA}
            const values = ${floatsLiteral(sweep(range))}
            start()
            const gauge = new Gauge(display, ${options})
            await display.init()
            for (let at = 0; at < values.length; at += 4) {
                await gauge.show(values.getAt(at, "f32"))
                stop()
                start()
            }`,
            more,
        ),
    )
}

/** A `hex` literal of 32-bit floats, for a DeviceScript program. */
export function floatsLiteral(values) {
    return `hex\`${Buffer.from(Float32Array.from(values).buffer).toString("hex")}\``
}

/** Times each value's frame on Espruino. `setUp` is the source that makes `display` and `gauge`. */
export function showEachOnEspruino(setUp, values, modules) {
    return finished(
        onEspruino(
            `var values = new Float32Array([${values}]), at = 0;
            ${setUp};
            function next() {
                if (at) D15.reset();
                if (at === values.length) return print("DONE");
                D15.set();
                gauge.show(values[at++]).then(next);
            }
            display.init().then(next)`,
            { modules, seconds: 120 },
        ),
    )
}

/** The first frame's time includes the layout. */
function gaugeOnEspruino([, driver, options, range]) {
    const { modules, requires } = generatedFiles()
    const setUp = `${requires}
            var display = new m.${driver};
            D15.set();
            var gauge = new m.Gauge(display, ${options})`
    return showEachOnEspruino(setUp, sweep(range), modules)
}

export const GAUGE_HEADS = [
    "`gauge.show`, ms",
    "Mean",
    "Most",
    "First",
    "Espruino: mean",
    "Most",
    "First",
]

export const gaugeRows = () =>
    GAUGES.map(gauge => [
        gauge[0],
        ...figures(gaugeOnDeviceScript(gauge)),
        ...figures(gaugeOnEspruino(gauge)),
    ])

/** Label, and a call that may use `angle` and `ink`. On Espruino it is timed aliased too. */
const PARTS = [
    ["A needle 90 long and 6 wide", "fillNeedle(120, 120, 0, 90, angle, 6, ink)"],
    ["Four digits of size 40", 'drawText("2088", 60, 100, ink, { font: big })'],
    ["A 24x24 icon", "drawIcon(leaf, 20, 20, ink)"],
]
/** The first call of each is not counted: it loads Espruino's code. */
const ANGLES = [0, ...Array.from({ length: 12 }, (_, i) => 7.5 * i + 0.3)]

export const PART_HEADS = ["Anti-aliased, ms", "Mean", "Most", "Espruino: mean", "Aliased"]

export function partRows() {
    const { source, modules, requires } = generatedFiles()
    const times = board =>
        finished(board)
            .spans.slice(1)
            .map(span => span.ms)
    return PARTS.map(([label, call]) => {
        const antiAliased = times(
            onDeviceScript(`${source}
                const display = new GC9A01(spi()), ink = display.ink(0xffffff)
                ${USER_DATA}
                for (const angle of [${ANGLES}]) {
                    await ds.sleep(0)
                    start()
                    display.${call}
                    stop()
                }`),
        )
        const onItsOwn = ["d.ink(0xffffff)", "1"].map(ink =>
            onEspruino(
                `${requires}
                var d = new m.ST7789(spi()), ink = ${ink};
                [${ANGLES}].forEach(angle => { D15.set(); d.${call}; D15.reset() });
                print("DONE")`,
                { modules, seconds: 60 },
            ),
        )
        return [
            label,
            ms(mean(antiAliased)),
            ms(Math.max(...antiAliased)),
            ...onItsOwn.map(board => ms(mean(times(board)))),
        ]
    })
}

export const TEXT_HEADS = ["15 characters of a 1-bit font, ms", "Least", "Median", "Mean"]

/** The times differ with how far the allocator must search, and with collections. */
export function textRows() {
    return [1, 0].map(color => {
        const { spans } = finished(
            onDeviceScript(`${generatedFiles().source}
                const display = new SSD1306(i2cBus())
                ${USER_DATA}
                for (let i = 0; i < 100; i++) {
                    await ds.sleep(0)
                    start()
                    display.drawText("Brightness high", 4, 18, ${color}, { font: menu })
                    stop()
                }`),
        )
        const times = spans.map(span => span.ms)
        return [`Colour ${color}`, ...[Math.min(...times), median(times), mean(times)].map(ms)]
    })
}

/** An anti-aliased circle that is too large for the shape cache. */
export function circleRows() {
    return [119, 150].map(r => {
        const { spans } = finished(
            onDeviceScript(`const display = new ST7789(spi(), { panel: "240x320", rotation: 90 })
                const ink = display.ink(0xffffff)
                for (let i = 0; i < 4; i++) {
                    await ds.sleep(0)
                    start()
                    display.drawCircle(160, 120, ${r}, ink)
                    stop()
                }`),
        )
        return [`r = ${r}`, ms(mean(spans.map(span => span.ms)))]
    })
}
