// The real firmware on an emulated Pico, against our models. It runs only when PICO_DIR is set.

import assert from "node:assert/strict"
import { readFileSync } from "node:fs"
import { join } from "node:path"
import { describe, test } from "node:test"
import * as library from "midpoint-display"
import { SimulatedPanel } from "midpoint-display/simulator"
import { assertLit, assertPixels, definitions } from "../../support/definitions.js"
import { importGenerated } from "../../support/generated-files.js"
import { folderWith, midpoint } from "../../support/programs.js"
import { makeAssets } from "../../support/text-cases.js"

const skip = !process.env.PICO_DIR && "set PICO_DIR, as docs/performance.md describes"

const PANELS = [
    ["ssd1306-128x64", "new SSD1306(i2cBus())"],
    ["sh1106-128x64", "new SH1106(spi())"],
    ["st7735-128x160-black", "new ST7735(spi())"],
    ["st7789-135x240", 'new ST7789(spi(), { panel: "135x240" })'],
    ["gc9a01-240x240", "new GC9A01(spi())"],
]

const GENERATED = ["smooth", "crisp", "star"]

function assertFinished({ isDone, log }) {
    assert.ok(isDone, log.slice(-8).join("\n"))
    assert.doesNotMatch(log.join(), /memory|Error/i)
}

const pixelOf = picture => (x, y) => picture.pixels[y * picture.width + x]

function assertBall({ isDone, log, panel }, x, y) {
    assert.ok(isDone, log.slice(-8).join("\n"))
    assertLit(panel.picture, definitions.drawCircle(x, y, 8))
    assert.deepEqual(panel.warnings, [])
}

describe("on the emulated Pico", { skip }, async () => {
    if (skip) return
    const { ballLoop, esp32Animation, esp32Program, espruinoLoop } = await import(
        "../../../bench/pico/frames.js"
    )
    const { onDeviceScript, onEspruino } = await import("../../../bench/pico/programs.js")

    for (const [panel, driver] of PANELS) {
        test(`DeviceScript turns, animates and refreshes ${panel}`, () => {
            const source = ballLoop(driver, { frames: 20 }).replace(
                "await d.init()",
                "$&; for (const r of [90, 180, 270, 0] as any[]) await d.setRotation(r)",
            )
            const board = onDeviceScript(`${source}\nawait d.refresh()`, { panel })
            assertBall(board, 72, 30)
            assert.ok(board.overdueAlarms <= 2)
        })

        test(`Espruino animates ${panel}, also after its memory has moved`, () => {
            const source = espruinoLoop(driver, 5).replace(
                "d.clear(",
                "if (i === 2) E.defrag(); $&",
            )
            assertBall(onEspruino(source, { panel }), 68, 28)
        })
    }

    test("calls of show() every 5 ms, a timer and a slow clock keep running", () => {
        const board = onDeviceScript(
            `const d = new ST7735(spi(2000000))
            async function show() { await d.show() }
            await d.init()
            setInterval(() => {}, 20)
            for (let x = 0; x <= 300; x++) { d.clear(); d.drawCircle(x % 100 + 20, 30, 8); show.start(); await ds.sleep(0); await ds.sleep(5) }
            await d.show()`,
            { panel: "st7735" },
        )
        assertBall(board, 20, 30)
    })

    test("large anti-aliased rings find room beside the largest buffer and 4 KB of data", () => {
        // How the data and the ink are made decides in what pieces the heap is left.
        for (const parts of [1, 2, 8]) {
            const ink = "const ink = d.ink(0xffffff)"
            for (const start of [`${ink}; await d.init()`, `await d.init(); ${ink}`]) {
                const board = onDeviceScript(
                    `const d = new ST7789(spi(), { panel: "240x320", rotation: 90 })
                    const data = [${Array(parts).fill(1)}].map(() => Buffer.alloc(${4096 / parts}))
                    ${start}
                    for (let i = 0; i < 3; i++) {
                        d.fillRing(160, 120, 108, 119, ink); await ds.sleep(0)
                        d.fillRing(160, 120, 112, 123, ink); await ds.sleep(0)
                        d.drawCircle(160, 120, 150, ink); await ds.sleep(0)
                        d.fillRoundArc(160, 120, 140, 163, 10, 350, ink); await d.show()
                        data[0][0]++
                    }`,
                    { seconds: 7 },
                )
                assertFinished(board)
            }
        }
    })

    test("the ESP32's Espruino program runs in 2,800 variables, and sends only changes", () => {
        const board = onEspruino(esp32Program(), { panel: "st7735", variables: 2800, bare: true })
        assertFinished(board)
        assert.ok(board.panel.picture.count() > 3000)
        assert.equal(board.spans[0].bytes, 0)
    })

    test("with a margin of 100 variables, its arc can end at every angle", () => {
        const options = { panel: "st7735", variables: 2700, bare: true, seconds: 120 }
        const board = onEspruino(esp32Animation(), options)
        assertFinished(board)
        assert.ok(board.ms > 20000)
        assert.ok(board.panel.picture.count() > 3000)
    })

    test("Espruino's built-in font draws UTF-8 as typed, and marks what it lacks", () => {
        // Each is typed, and then given to the firmware's own drawString as Latin-1.
        const texts = [
            ['"21.5°C"', '"21.5\\xB0C"'],
            ['"Küche"', '"K\\xFCche"'],
            [`\`\${t}°C\``, '"7\\xB0C"'],
            ['"\\xB0"', '"\\xB0"'],
            ['"Привет 5°C"', '"?????? 5\\xB0C"'],
        ]
        const pictureOf = draw => {
            const board = onEspruino(
                `var d = new m.SSD1306(i2cBus()), t = 7;
                ${texts.map((text, row) => draw(text, 10 * row)).join(";")};
                d.init().then(() => print("DONE"))`,
                { panel: "ssd1306-128x64" },
            )
            assertFinished(board)
            return board.panel.picture
        }
        const typed = pictureOf(([text], y) => `d.drawText(${text}, 0, ${y})`)
        const native = pictureOf(
            ([, text], y) => `d.image.setFont("6x8").drawString(${text}, 0, ${y})`,
        )
        assert.ok(native.count() > 200)
        assertPixels(native, pixelOf(typed), pixelOf(native))
    })

    test("generated fonts, an icon, inks and a needle have the same pixels as in Node", async () => {
        const folder = await makeAssets()
        const screen = `var ink = d.ink(0xffc000), red = d.color(0xff0000);
            d.drawText("21.3°\\nЖüf", 64, 4, ink, { font: smooth, align: "center" });
            d.drawText("Crisp, 5°", 2, 44, red, { font: crisp });
            d.drawIcon(star, 100, 40, d.ink(0x40c0ff));
            d.fillNeedle(64, 120, -8, 50, 217, 5, ink);
            d.fillNeedle(64, 120, 10, 50, 320, 4, red);`
        const read = name => readFileSync(join(folder, `modules/${name}.js`), "utf8")
        const board = onEspruino(
            `${GENERATED.map(name => `var ${name} = require("${name}").${name};`).join("")}
            var d = new m.ST7735(spi()); ${screen} d.init().then(() => print("DONE"))`,
            {
                panel: "st7735",
                modules: Object.fromEntries(GENERATED.map(name => [name, read(name)])),
            },
        )
        assertFinished(board)

        const panel = new SimulatedPanel("st7735")
        const display = new library.ST7735(panel.bus())
        const made = GENERATED.map(name => importGenerated(join(folder, `${name}.ts`))[name])
        new Function("d", ...GENERATED, screen)(display, ...made)
        await display.init()
        assert.ok(new Set(panel.picture.pixels).size >= 8)
        assertPixels(panel.picture, pixelOf(board.panel.picture), pixelOf(panel.picture))
    })

    test("a generated font stays in flash while it is drawn", async t => {
        const file = join(folderWith({}), "big.js")
        await midpoint(["font", "--size", "40", "--out", file])
        const big = readFileSync(file, "utf8")
        // A copy of it would not fit in what the driver leaves of these.
        const variables = 2800
        assert.ok(big.length / 14 > 1500, `${big.length} bytes`)
        const board = onEspruino(
            `var d = new m.SSD1306(i2cBus()), before = process.memory().usage, big = require("big").big;
            print("font", process.memory().usage - before);
            d.drawText("21.5", 0, 0, 1, { font: big });
            d.init().then(() => print("DONE"))`,
            { panel: "ssd1306-128x64", modules: { big }, variables },
        )
        assertFinished(board)
        assert.ok(board.panel.picture.count() > 400)
        const held = Number(/font (\d+)/.exec(board.log.join())[1])
        t.diagnostic(`a font of ${big.length} bytes holds ${held} variables`)
        assert.ok(held < 60)
    })
})
