// What the drivers do on the real firmware: frame times, overdue alarms and room in memory.

import { readFileSync } from "node:fs"
import { mean, median } from "../statistics.js"
import { finished, onDeviceScript, onEspruino } from "./programs.js"

const FRAMES = 150
const timesOf = board => board.spans.map(span => span.ms)

/** A ball of r = 8 that moves 2 pixels a frame, to and fro. */
export function ballLoop(driver, { frames = FRAMES, moves = true, after = "", show } = {}) {
    return `const d = ${driver}
        await d.init()
        for (let i = 0; i < ${frames}; i++) {
            const x = ${moves ? "10 + 2 * Math.abs((i % 100) - 50)" : 60}
            start()
            d.clear()
            d.drawCircle(x, 30, 8)
            await d.${show ?? "show()"}
            stop()
            ${after}
        }`
}

const STOCK = {
    "Stock SSD1306, I2C": "new SSD1306Driver({ width: 128, height: 64 })",
    "Stock ST7735": "new ST7735Driver(Image.alloc(128, 160, 4), { dc: pins.GP20, cs: pins.GP17 })",
}

function stockTimes(driver) {
    const source = `import { SSD1306Driver, ST7735Driver } from "@devicescript/drivers"
        import { Image } from "@devicescript/graphics"
        import { spi as port } from "@devicescript/spi"
        port.configure({ sck: pins.GP18, mosi: pins.GP19, hz: 15000000 })
        ${ballLoop(driver, { frames: 20, after: "await ds.sleep(0)" })}`
        .replace("d.clear()", "d.image.fill(0)")
        .replace("d.drawCircle(x, 30, 8)", "d.image.drawCircle(x, 30, 8, 1)")
    return timesOf(finished(onDeviceScript(source)))
}

const DRIVERS = {
    "SSD1306, I2C": "new SSD1306(i2cBus())",
    "SSD1306, SPI": "new SSD1306(spi())",
    "SH1106, I2C": "new SH1106(i2cBus())",
    "SH1106, SPI": "new SH1106(spi())",
    ST7735: "new ST7735(spi())",
    ...Object.fromEntries(
        ["135x240", "170x320", "172x320", "240x240", "240x280", "240x320"].map(panel => [
            `ST7789 ${panel}`,
            `new ST7789(spi(), { panel: "${panel}" })`,
        ]),
    ),
    GC9A01: "new GC9A01(spi())",
}

const withData = (kilobytes, source) => `const data: Buffer[] = []
    for (let i = 0; i < ${kilobytes}; i++) data.push(Buffer.alloc(1024))
    ${source}`

/** The most buffers of 1 KB that a program can make first, and still run its animation. */
function roomBeside(driver) {
    let [fits, fails] = [0, 64]
    while (fails - fits > 1) {
        const tried = (fits + fails) >> 1
        if (onDeviceScript(withData(tried, ballLoop(driver, { frames: 12 }))).isDone) fits = tried
        else fails = tried
    }
    return fits
}

/** The search is slow, so one panel stands for each size of buffer. */
const ROOM_MEASURED = /SSD1306, I2C|ST7735|135x240|240x240|240x320/

/** Each runs beside 8 KB of the program's own. */
export function frameRows() {
    const row = (label, times, room = "") => [
        label,
        median(times).toFixed(1),
        mean(times).toFixed(1),
        room,
    ]
    const timed = (driver, options) =>
        timesOf(finished(onDeviceScript(withData(8, ballLoop(driver, options)))))
    const region = { frames: 50, show: "showRegion(x - 10, 22, 21, 17)" }
    return [
        ...Object.entries(DRIVERS).map(([label, driver]) =>
            row(
                label,
                timed(driver, { frames: /7789|GC9/.test(label) ? 16 : FRAMES }),
                ROOM_MEASURED.test(label) ? roomBeside(driver) : "",
            ),
        ),
        row("GC9A01, `showRegion`", timed(DRIVERS.GC9A01, region)),
        ...Object.entries(STOCK).map(([label, driver]) => row(label, stockTimes(driver))),
    ]
}

const LOOPS = {
    "SSD1306, I2C": DRIVERS["SSD1306, I2C"],
    "SSD1306, SPI": DRIVERS["SSD1306, SPI"],
    "SSD1306, SPI at 500 kHz": "new SSD1306(spi(500000))",
    ST7735: DRIVERS.ST7735,
    "ST7735 at 500 kHz": "new ST7735(spi(500000))",
}

/** Overdue alarms in each loop: moving and still, without and with a sleep of the program's. */
export function alarmRows() {
    return Object.entries(LOOPS).map(([label, driver]) => [
        label,
        ...["", "await ds.sleep(20)"].flatMap(after =>
            [true, false].map(
                moves =>
                    finished(
                        onDeviceScript(ballLoop(driver, { moves, after }), {
                            stockFirmware: true,
                            putOffAlarms: true,
                        }),
                    ).overdueAlarms,
            ),
        ),
    ])
}

/** The longest that the firmware's main loop waits while two fibers each animate an I2C OLED. */
export function longestTurnMs() {
    const source = `async function animate(address: number) {
            ${ballLoop("new SSD1306(i2cBus({ address }))")}
        }
        animate.start(0x3d)
        await animate(0x3c)`
    return finished(onDeviceScript(source)).longestTurnMs
}

const [PRESSES, DETENTS] = [15, 30]

/** Presses of 40 ms on GP10, and 10 detents a second on GP11 and GP12, each of four even edges. */
function workInputs(board) {
    for (let i = 0; i < PRESSES; i++) {
        // The odd period lets presses fall in every part of a frame.
        board.at(1500 + 217 * i, () => board.drive(10, false))
        board.at(1540 + 217 * i, () => board.drive(10, undefined))
    }
    for (const gpio of [11, 12]) board.drive(gpio, true)
    for (let edge = 0; edge < 4 * DETENTS; edge++)
        board.at(1800 + 25 * edge, () => board.drive(11 + (edge & 1), (edge & 3) > 1))
}

/** The presses and detents that a ball loop with no sleep hears, and its mean frame with the rests. */
export function inputsHeard(driver) {
    const source = `import { startButton, startRotaryEncoder } from "@devicescript/servers"
        startButton({ pin: pins.GP10 }).down.subscribe(() => console.log("press"))
        const knob = startRotaryEncoder({ pin0: pins.GP11, pin1: pins.GP12 })
        knob.reading.subscribe(position => console.log("position", position))
        ${ballLoop(driver, { frames: 100000 })}`
    const board = onDeviceScript(source, { seconds: 5.5, prepare: workInputs })
    const positions = board.log.flatMap(line => /position (-?\d+)/.exec(line)?.[1] ?? [])
    return {
        presses: board.log.filter(line => /press$/.test(line)).length,
        detents: Math.abs(positions.at(-1)),
        ms: mean(timesOf(board)),
    }
}

export const INPUT_HEADS = ["Driver", `Presses of ${PRESSES}`, `Detents of ${DETENTS}`, "Mean ms"]

export function inputRows() {
    return ["SSD1306, I2C", "SH1106, I2C", "SSD1306, SPI", "ST7735", "GC9A01"].map(label => {
        const { presses, detents, ms } = inputsHeard(DRIVERS[label])
        return [label, presses, detents, ms.toFixed(1)]
    })
}

/** Five frames of the ball, and then three in which all changes. Only `show` is timed. */
export function espruinoLoop(driver, frames = 8) {
    return `var d = ${driver.replace("new ", "new m.")}, i = 0;
        function frame() {
            d.clear(i > 4 ? i & 1 : 0);
            d.drawCircle(60 + 2 * i, 28, 8);
            D15.set();
            d.show().then(() => { D15.reset(); if (++i < ${frames}) frame(); else print("DONE") });
        }
        d.init().then(frame);`
}

export function espruinoRows() {
    return ["SSD1306, I2C", "SH1106, I2C", "ST7735", "ST7789 240x240", "GC9A01"].map(label => {
        const times = timesOf(finished(onEspruino(espruinoLoop(DRIVERS[label]))))
        return [label, median(times.slice(1, 5)).toFixed(0), median(times.slice(5)).toFixed(0)]
    })
}

/** The ESP32's board program, on the Pico's pins. */
function esp32Source() {
    const source = readFileSync(
        new URL("../../boards/espruino-esp32-st7735.js", import.meta.url),
        "utf8",
    )
    const pins = { sck: 18, mosi: 19, dc: 20, cs: 17, reset: 21 }
    return source
        .replaceAll("SPI2", "SPI1")
        .replace(/\b(sck|mosi|dc|cs|reset): D\d+/g, (_, role) => `${role}: D${pins[role]}`)
}

/** That program with one more frame, which must send nothing. */
export function esp32Program() {
    return esp32Source().replace(
        /return (\w+)\.show\(\)/,
        `$&.then(() => { D15.set(); return $1.show() }).then(() => { D15.reset(); print("DONE") })`,
    )
}

/** That program as an animation, whose arc ends at each whole angle: six a frame, to save time. */
export function esp32Animation() {
    return esp32Source()
        .replace(
            "display.init().then(() => {",
            "let end = -90\ndisplay.init().then(function frame() {\ndisplay.clear()",
        )
        .replace(/(display\.fillArc.*)180/, "for (let i = 0; i < 6; i++) $1++end")
        .replace(
            "return display.show()",
            'display.show().then(end < 270 ? frame : () => print("DONE"))',
        )
}

/** The fewest variables, to within 25, in which a bare program gets to its end without a complaint. */
export function leastVariables(source, options) {
    let [fails, fits] = [800, 4000]
    while (fits - fails > 25) {
        const variables = (fits + fails) >> 1
        const { isDone, log } = onEspruino(source, {
            variables,
            bare: true,
            seconds: 2.5,
            ...options,
        })
        if (isDone && !/memory|Error/i.test(log.join())) fits = variables
        else fails = variables
    }
    return fits
}
