// Prebuilt gauges on the emulated Pico, with both firmwares.

import { fileURLToPath } from "node:url"
import { codeOf } from "../../dist/host/toolchain/program-size.js"
import { faceSource } from "../faces.js"
import { mean } from "../statistics.js"
import { leastVariables } from "./frames.js"
import { floatsLiteral, showEachOnEspruino, sweep, USER_DATA } from "./gauges.js"
import { compileForPico, finished, onDeviceScript } from "./programs.js"

const zones = [
    { to: 800, color: "#22c55e" },
    { to: 1400, color: "#facc15" },
    { to: 2000, color: "#ef4444" },
]
const NEEDLE = {
    panel: "gc9a01",
    style: "needle",
    min: 400,
    max: 2000,
    unit: "ppm",
    ticks: 8,
    zones,
}
const icon = fileURLToPath(new URL("../leaf.svg", import.meta.url))

/** Label, driver and description. */
export const FACES = [
    ["GC9A01: needle, zones, numbered ticks", "GC9A01(spi())", NEEDLE],
    ["The same with an icon", "GC9A01(spi())", { ...NEEDLE, icon }],
    ["GC9A01: ring", "GC9A01(spi())", { panel: "gc9a01" }],
    ["ST7735: ring", "ST7735(spi())", { panel: "st7735" }],
    ["SSD1306 on I2C: ring", "SSD1306(i2cBus())", { panel: "ssd1306" }],
]

const valuesOf = ({ min = 0, max = 100 }) => sweep([min, max])

export async function prebuiltOnDeviceScript([, driver, description], more) {
    return finished(
        onDeviceScript(
            `import { PrebuiltGauge } from "midpoint-display"
            ${await faceSource("face", description)}
            const display = new ${driver}, gauge = new PrebuiltGauge(display, face)
            ${USER_DATA}
            const values = ${floatsLiteral(valuesOf(description))}
            await display.init()
            for (let at = 0; at < values.length; at += 4) {
                start()
                await gauge.show(values.getAt(at, "f32"))
                stop()
            }
            start()
            display.clear(); gauge.reset()
            await gauge.show(${valuesOf(description)[30]})
            stop()`,
            more,
        ),
    )
}

async function prebuiltOnEspruino([, driver, description]) {
    const modules = { face: await faceSource("face", description, "js") }
    const setUp = `var display = new m.${driver};
            var gauge = new m.PrebuiltGauge(display, require("face").face)`
    return showEachOnEspruino(setUp, valuesOf(description), modules)
}

/** The bytes of code in a whole program with this gauge, and of the tables in its face. */
async function sizesOf([, driver, description]) {
    const face = await faceSource("face", description)
    const compiled = compileForPico(`import { PrebuiltGauge } from "midpoint-display"
        ${face}
        const display = new ${driver}, gauge = new PrebuiltGauge(display, face)
        await display.init()
        for (let value = 0; value < 100; value++) await gauge.show(value)`)
    const digits = face
        .match(/hex`[^`]*`/g)
        .join("")
        .replace(/hex`|[`\s]/g, "")
    return [codeOf(compiled).end, digits.length / 2]
}

export const PREBUILT_HEADS = [
    "`gauge.show`, ms",
    "Mean",
    "Most",
    "First",
    "Page",
    "Code",
    "Face",
    "Espruino: mean",
    "First",
]

export async function prebuiltRows(faces = FACES) {
    const rows = []
    for (const face of faces) {
        const [times, onItsOwn] = [
            await prebuiltOnDeviceScript(face),
            await prebuiltOnEspruino(face),
        ].map(({ spans }) => spans.map(span => span.ms))
        const moves = times.slice(1, -2)
        const figures = [mean(moves), Math.max(...moves)].map(ms => ms.toFixed(1))
        rows.push([
            face[0],
            ...figures,
            ...[times[0], times.at(-1)].map(Math.round),
            ...(await sizesOf(face)),
            ...[mean(onItsOwn.slice(1, -1)), onItsOwn[0]].map(Math.round),
        ])
    }
    return rows
}

/** The fewest of Espruino's variables in which a ring can be drawn and moved. */
export async function variableRows() {
    const rows = []
    for (const [panel, driver] of [
        ["ssd1306-128x64", "SSD1306(i2cBus())"],
        ["st7735-80x160", 'ST7735(spi(), { panel: "80x160" })'],
        ["st7735-128x160-black", "ST7735(spi())"],
    ]) {
        const modules = { face: await faceSource("face", { panel, unit: "%" }, "js") }
        const source = `var d = new m.${driver}, gauge = new m.PrebuiltGauge(d, require("face").face);
            d.init().then(() => gauge.show(75)).then(() => gauge.show(40)).then(() => print("DONE"))`
        rows.push([panel, leastVariables(source, { modules, bare: false, seconds: 12 })])
    }
    return rows
}
