// `npm run pictures`: makes the docs' pictures with the simulator.

import { execFileSync } from "node:child_process"
import { mkdirSync, writeFileSync } from "node:fs"
import { drawTestPicture, Gauge, PrebuiltGauge, SSD1306, ST7735 } from "midpoint-display"
import { SimulatedPanel } from "midpoint-display/simulator"
import { PNG } from "pngjs"
import { faceOf, KINDS } from "../test/support/faces.js"
import { DEVICES } from "./device-pictures.js"

const FOLDER = "docs/pictures"
const GAP = 8

const SHAPES = {
    drawCircle: [32, 24, 20],
    fillCircle: [32, 24, 20],
    fillRing: [32, 24, 14, 20],
    drawArc: [32, 24, 20, 135, 405],
    fillArc: [32, 24, 12, 20, -90, 150],
    fillRoundArc: [32, 24, 13, 20, 135, 360],
    drawRadial: [12, 38, 8, 48, -35],
    fillRadial: [12, 38, 8, 48, -35, 5],
    fillNeedle: [12, 38, -4, 52, -35, 7],
    drawLine: [6, 8, 57, 39],
    fillTriangle: [6, 30, 14, 42, 57, 6],
    fillRect: [10, 12, 44, 24],
    drawLabel: ["42%", 32, 24, 1, 2],
    drawEllipse: [4, 8, 56, 32],
    fillEllipse: [4, 8, 56, 32],
    drawRoundRect: [4, 8, 56, 32, 10],
    fillRoundRect: [4, 8, 56, 32, 10],
}

/** The module that is attached, and the options that the driver was given. */
const MISTAKES = {
    "tft-right": ["st7735-128x160-green", { panel: "128x160-green" }],
    "tft-shifted": ["st7735-128x160-green", { panel: "128x160-red" }],
    "tft-swapped": ["st7735-128x160-green", { panel: "128x160-green-b" }],
    "tft-negative": ["st7735-80x160-b", { panel: "80x160-b", inverted: false }],
    "tft-band": ["st7735-128x128-b", { panel: "128x128" }],
    "oled-right": ["ssd1306-128x64", {}],
    "oled-striped": ["ssd1306-128x64", { panel: "128x32" }],
    "oled-squashed": ["ssd1306-128x32", {}],
    "oled-interleaved": ["ssd1306-128x64", { comPins: 0x02 }],
    "oled-sh1106": ["sh1106-128x64", {}],
    "oled-cropped": ["ssd1306-72x40", {}],
}

async function pngOf(module, options, draw) {
    const panel = new SimulatedPanel(module)
    const display = new (module.startsWith("st7735") ? ST7735 : SSD1306)(panel.bus(), options)
    await display.init()
    await draw(display)
    await display.show()
    return panel.picture.toPNG(2)
}

async function save(name, module, options, draw) {
    writeFileSync(`${FOLDER}/${name}.png`, await pngOf(module, options, draw))
}

const drawGauge = (display, style) => new Gauge(display, { style, unit: "%" }).draw(72)

async function drawPrebuilt(display, kind, panel) {
    const [description, ...call] = KINDS[kind]
    await new PrebuiltGauge(display, await faceOf({ ...description, panel })).draw(...call)
}

/** Saves rows of decoded PNGs, of one width, as one picture with clear gaps between them. */
function saveSheet(name, rows) {
    const sheet = new PNG({
        width: rows[0].length * (rows[0][0].width + GAP) - GAP,
        height: rows.reduce((height, [png]) => height + png.height + GAP, -GAP),
    })
    let y = 0
    for (const row of rows) {
        for (const [column, png] of row.entries())
            PNG.bitblt(png, sheet, 0, 0, png.width, png.height, column * (png.width + GAP), y)
        y += row[0].height + GAP
    }
    writeFileSync(`${FOLDER}/${name}.png`, PNG.sync.write(sheet))
}

/** Some kinds of gauge, in a row on a TFT and a row on an OLED. */
async function saveGauges(name, kinds, drawKind) {
    const rowOn = module =>
        Promise.all(
            kinds.map(async kind => {
                const draw = display => drawKind(display, kind, module)
                return PNG.sync.read(await pngOf(module, { panel: module.split("-")[1] }, draw))
            }),
        )
    saveSheet(name, [await rowOn("st7735-128x128"), await rowOn("ssd1306-128x64")])
}

function simulate(program, name, ...flags) {
    execFileSync(process.execPath, [
        "dist/host/cli/midpoint.js",
        "sim",
        program,
        "--out",
        `${FOLDER}/${name}`,
        ...flags,
    ])
}

mkdirSync(FOLDER, { recursive: true })
for (const [name, values] of Object.entries(SHAPES)) {
    await save(name, "ssd1306-64x48", { panel: "64x48" }, display => display[name](...values))
}
for (const [name, [module, options]] of Object.entries(MISTAKES)) {
    await save(name, module, options, display => drawTestPicture(display.image))
}
await save("first-circle", "ssd1306-128x64", {}, display => display.drawCircle(64, 32, 30))
await saveGauges("gauges", ["ring", "needle"], drawGauge)
await saveGauges("prebuilt", ["co2-ring", "half", "compass", "timer"], drawPrebuilt)
for (const [name, picturesOf] of Object.entries(DEVICES)) saveSheet(name, await picturesOf())
simulate(
    "examples/thermostat.ts",
    "thermostat.png",
    "--scale",
    "2",
    "--seconds",
    "1",
    "--input",
    "temperature=21.3",
)
simulate("examples/progress.ts", "progress.png", "--scale", "2", "--frames", "35")
simulate("examples/watch.ts", "watch.png", "--scale", "1", "--seconds", "38", "--frames", "9999")
simulate("examples/gauge.ts", "gauge.png", "--scale", "1", "--frames", "19")
simulate("examples/balls.ts", "balls.gif", "--scale", "1", "--frames", "60")
