// A CO2 monitor on a Pico and the round GC9A01, with an SHT30 for temperature and humidity.
// A button on GP14 switches between the dial and the last hour, and a light sensor on GP27 dims the
// screen at night. A potentiometer on GP26 stands in for the CO2 sensor's analogue output.

import { millis, sleep } from "@devicescript/core"
import { startSHT30 } from "@devicescript/drivers"
import * as servers from "@devicescript/servers"
import { pins } from "@dsboard/pico"
import { formatNumber, GC9A01, PrebuiltGauge, spiBus } from "midpoint-display"
import { dial } from "./generated/dial.js"
import { large } from "./generated/large.js"
import { small } from "./generated/small.js"

const SAMPLES = 60
const SAMPLE_MS = 60_000

// The large blocks of memory come first, before the heap fragments.
const display = new GC9A01(
    spiBus({ sck: pins.GP18, mosi: pins.GP19, cs: pins.GP17, dc: pins.GP20, reset: pins.GP21 }),
)
const gauge = new PrebuiltGauge(display, dial)
const history = Buffer.alloc(2 * SAMPLES)
let count = 0

// The handlers only change variables. All the drawing is in the loop at the end.
const air = { ppm: NaN, celsius: NaN, humidity: NaN }
let isNight = false
let page = 0

servers.configureHardware({ i2c: { pinSDA: pins.GP4, pinSCL: pins.GP5, kHz: 400 } })
const { temperature, humidity } = await startSHT30()
temperature.reading.subscribe(celsius => {
    air.celsius = celsius
})
humidity.reading.subscribe(percent => {
    air.humidity = percent
})
servers.startPotentiometer({ pin: pins.GP26 }).reading.subscribe(level => {
    air.ppm = 400 + 1600 * level
    if (millis() >= count * SAMPLE_MS) history.setAt(2 * (count++ % SAMPLES), "u16", air.ppm)
})
servers.startLightLevel({ pin: pins.GP27 }).reading.subscribe(level => {
    // Two thresholds, so that the screen does not flicker at dusk.
    isNight = level < (isNight ? 0.15 : 0.1)
})
servers.startButton({ pin: pins.GP14 }).down.subscribe(() => {
    page = (page + 1) % 2
})

async function showDial(): Promise<void> {
    const climate = `${formatNumber(air.celsius, 1)}°C  ${formatNumber(air.humidity)}%`
    await gauge.show(air.ppm, [undefined, climate])
}

function drawGraph(): void {
    const grey = display.ink(0x94a3b8)
    const [green, yellow, red] = [0x22c55e, 0xfacc15, 0xef4444].map(rgb => display.color(rgb))
    display.clear()
    display.drawText("CO₂ ppm", 120, 58, grey, { font: small, align: "center" })
    display.drawText("Last hour", 120, 192, grey, { font: small, align: "center" })
    display.fillRect(30, 182, 179, 1, grey)
    for (let age = 0; age < Math.min(count, SAMPLES); age++) {
        const ppm = history.getAt(2 * ((count - 1 - age) % SAMPLES), "u16")
        const height = Math.idiv(ppm, 20)
        const color = ppm <= 800 ? green : ppm <= 1400 ? yellow : red
        display.fillRect(207 - 3 * age, 180 - height, 2, height, color)
    }
}

let graphedCount = -1
async function showHistory(): Promise<void> {
    const isNewGraph = graphedCount !== count
    graphedCount = count
    if (isNewGraph) drawGraph()
    else display.fillRect(60, 22, 120, large.height, 0)
    const white = display.ink(0xffffff)
    display.drawText(formatNumber(air.ppm), 120, 22, white, { font: large, align: "center" })
    if (isNewGraph) await display.show()
    else await display.showRegion(60, 22, 120, large.height)
}

await display.init()
let shownPage = 0
let isDimmed = false
while (true) {
    if (page !== shownPage) {
        shownPage = page
        display.resetPalette()
        gauge.reset()
        graphedCount = -1
    }
    if (shownPage === 0) await showDial()
    else await showHistory()
    if (isNight !== isDimmed) {
        isDimmed = isNight
        await display.setContrast(isDimmed ? 100 : 255)
    }
    // A press cuts the wait short.
    for (let ms = 0; ms < 500 && page === shownPage; ms += 10) await sleep(10)
}
