// Each warning, provoked. That our drivers provoke none is in panels.test.js.

import assert from "node:assert/strict"
import { test } from "node:test"
import { SimulatedPanel } from "midpoint-display/simulator"
import { midpoint, programWith, runSource } from "../../support/programs.js"
import {
    awakeTft,
    bytes,
    clearedOled,
    command,
    oledCommands,
    oledData,
    pulseReset,
} from "../../support/wires.js"

const oled = () => new SimulatedPanel("ssd1306")
const tft = () => new SimulatedPanel("st7735")
const litTft = () => awakeTft("st7735")

for (const [code, pattern, makePanel, provoke] of [
    ["charge-pump-off", /^AF .*8D 14/, oled, panel => oledCommands(panel, "AF")],
    ["display-off", /AF \(display on\) never followed/, oled, panel => oledData(panel, "01")],
    [
        "display-off",
        /asleep; send 11 \(SLPOUT\)/,
        tft,
        panel => command(panel, "2C", bytes("FF FF FF")),
    ],
    [
        "display-off",
        /29 \(DISPON\) never followed/,
        litTft,
        panel => ["28", "2C"].map(opcode => command(panel, opcode, [1, 2])),
    ],
    [
        "delay-skipped",
        /^29 \(DISPON\) came less than 120 ms after 11 \(SLPOUT\)/,
        tft,
        panel => ["11", "29"].map(opcode => command(panel, opcode)),
    ],
    [
        "delay-skipped",
        /^11 .* after 01 \(SWRESET\)/,
        tft,
        panel => [command(panel, "01"), panel.wait(100), command(panel, "11")],
    ],
    [
        "delay-skipped",
        /^11 .* 120 ms after the reset pulse/,
        tft,
        panel => [pulseReset(panel), panel.wait(10), command(panel, "11")],
    ],
    [
        "window-outside-ram",
        /^2A \(CASET\) asks for 2..129, but RAM has 0..127/,
        litTft,
        panel => [command(panel, "2A", [0, 2, 0, 129]), command(panel, "2C")],
    ],
    [
        "window-outside-ram",
        /^21 \(column range\) asks for 2..129/,
        clearedOled,
        panel => oledCommands(panel, "21 02 81"),
    ],
    [
        "unknown-command",
        /^33 is not an SSD1306 command; .*another controller/,
        clearedOled,
        panel => oledCommands(panel, "33"),
    ],
    ["unknown-command", /^3C is not an ST7735 command/, litTft, panel => command(panel, "3C")],
    [
        "clock-too-fast",
        /I2C clock is 1 MHz, above the SSD1306's 0.4 MHz/,
        clearedOled,
        panel => panel.i2cWrite([0, 0xe3], 1e6),
    ],
    [
        "clock-too-fast",
        /SPI clock is 27 MHz, above the ST7735's 15/,
        litTft,
        panel => panel.spiWrite([0], 27e6),
    ],
    ["not-simulated", /^2F \(start scrolling\)/, clearedOled, panel => oledCommands(panel, "2F")],
]) {
    test(`${code}: ${pattern.source}`, () => {
        const panel = makePanel()
        assert.deepEqual(panel.warnings, [])
        provoke(panel)
        assert.deepEqual(
            panel.warnings.map(warning => warning.code),
            [code],
        )
        assert.match(panel.warnings[0].message, pattern)
    })
}

test("what a Pico would punish: a long SPI write, and a pin that changes too early", async () => {
    const { warnings, output } = await runSource(`import { pins } from "@dsboard/pico"
        import { spi as port } from "@devicescript/spi"
        import "@devicescript/gpio"
        const d = new SSD1306(spiBus({ sck: pins.GP2, mosi: pins.GP3, dc: pins.GP4, cs: pins.GP5 }))
        await d.init()
        await d.show()
        try { await port.write(Buffer.alloc(4097)) } catch { console.log("refused") }
        port.configure({ hz: 500000 })
        pins.GP5.write(0)
        await port.write(hex\`e3 e3 e3 e3\`)
        pins.GP5.write(1)`)
    assert.deepEqual(output, ["refused"])
    assert.deepEqual(
        warnings.map(warning => warning.code),
        ["spi-write-too-long", "pin-too-early"],
    )
    assert.match(warnings[0].message, /spi.write\(\) got 4097 bytes.*4,096/)
})

test("I2C on pins that a Pico cannot use for it", async () => {
    const { warnings } = await runSource(`import { pins } from "@dsboard/pico"
        import { configureHardware } from "@devicescript/servers"
        configureHardware({ i2c: { pinSDA: pins.GP5, pinSCL: pins.GP4 } })
        const d = new SSD1306(i2cBus()); await d.init(); await d.show()`)
    assert.match(warnings[0].message, /no I2C on SDA GP5 with SCL GP4/)
})

test("a sensor's I2C needs pins too, also when the display is on SPI", async () => {
    const { warnings } = await runSource(`import { pins } from "@dsboard/pico"
        import { startSHT30 } from "@devicescript/drivers"
        await startSHT30()
        const d = new SSD1306(spi()); await d.init(); await d.show()`)
    assert.deepEqual(
        warnings.map(warning => warning.code),
        ["i2c-not-configured"],
    )
})

test("I2C without pins is a warning, and --strict makes it fail the run", async () => {
    const file = programWith(`import { pins } from "@dsboard/pico"
        const d = new SSD1306(i2cBus()); await d.init(); await d.show()`)
    const [lenient, strict] = await Promise.all([
        midpoint(["sim", file]),
        midpoint(["sim", file, "--strict"]),
    ])
    assert.deepEqual([lenient.status, strict.status], [0, 1])
    for (const { stderr } of [lenient, strict])
        assert.match(stderr, /warning \(i2c-not-configured\): .*configureHardware/)
})
