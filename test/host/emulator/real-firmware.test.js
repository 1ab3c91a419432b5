// `emulate` on the two real firmwares. It runs only when PICO_DIR is set.

import assert from "node:assert/strict"
import { describe, test } from "node:test"
import { runProgram } from "midpoint-display/simulator"
import { median } from "../../../bench/statistics.js"
import { assertLit, definitions } from "../../support/definitions.js"
import { fileWith, ON_PICO, PRELUDE } from "../../support/programs.js"

const skip = !process.env.PICO_DIR && "set PICO_DIR, as docs/performance.md describes"
const emulator = name => (file, options) =>
    runProgram(file, {
        emulate: true,
        firmware: `${process.env.PICO_DIR}/dist/${name}`,
        ...options,
    })
const at = (time, name, value) => ({ name, value, time })

describe("DeviceScript's firmware in the emulator", { skip }, () => {
    const emulate = emulator("devicescript-rp2040-pico.uf2")
    const program = source => fileWith("main.ts", `${PRELUDE}; ${ON_PICO}\n${source}`)
    const OLED = "const d = new SSD1306(i2cBus()); await d.init()"

    test("the thermostat follows its sensor and button, with the ordinary simulator's glass", async () => {
        const file = new URL("../../../examples/thermostat.ts", import.meta.url)
        const inputs = [at(1000, "temperature", 25.5), at(1500, "button", 1), at(1700, "button", 0)]
        const run = await emulate(file, { seconds: 3, inputs })
        const ordinary = await runProgram(file, { seconds: 3, inputs })
        assert.deepEqual(run.picture, ordinary.picture)
        assert.deepEqual(run.frames[0].picture, ordinary.frames[0].picture)
        assert.notDeepEqual(run.picture, run.frames[0].picture)
        assert.deepEqual(run.warnings, [])
    })

    test("busyMs is a stopwatch's time without the sleeps, and leastFree sees a buffer", async () => {
        const { ballLoop } = await import("../../../bench/pico/frames.js")
        const { onDeviceScript } = await import("../../../bench/pico/programs.js")
        const loop = driver => ballLoop(driver, { frames: 12, after: "await ds.sleep(100)" })
        const stopwatch = median(
            onDeviceScript(loop("new ST7735(spi())")).spans.map(span => span.ms),
        )
        const source = loop("new ST7735(spi())").replace(/^ *(start|stop)\(\)/gm, "")
        const run = await emulate(program(source), { frames: 12 })
        const busy = median(run.frames.map(frame => frame.busyMs))
        assert.ok(Math.abs(busy / stopwatch - 1) < 0.1, `${busy} against ${stopwatch}`)
        const fuller = await emulate(
            program(`const data = Buffer.alloc(5000); ${source}; data[0]++`),
            { frames: 12 },
        )
        assert.ok(
            Math.abs(run.leastFree - fuller.leastFree - 5000) < 500,
            `${run.leastFree} and ${fuller.leastFree}`,
        )
    })

    test("a benchmark can read the free heap with garbage counted as free", async () => {
        const { onDeviceScript } = await import("../../../bench/pico/programs.js")
        const free = []
        onDeviceScript(
            `let data: Buffer
            for (const bytes of [1000, 6000, 1000]) {
                start()
                data = Buffer.alloc(bytes)
                stop()
            }`,
            { onSpan: (_span, board) => free.push(board.freeIfCollected()) },
        )
        assert.deepEqual(free, [free[0], free[0] - 5000, free[0]])
    })

    test("pins, a potentiometer and an encoder are wired, and another input is named", async () => {
        const { output, warnings } = await emulate(
            program(`const knob = startRotaryEncoder({ pin0: pins.GP10, pin1: pins.GP11 })
                const pot = startPotentiometer({ pin: pins.GP26 }), light = new ds.Illuminance("lux")
                pins.GP12.setMode(ds.GPIOMode.InputPullUp); pins.GP27.setMode(ds.GPIOMode.AnalogIn)
                ${OLED}
                for (let i = 0; i < 2; i++) {
                    const turned = await knob.reading.read(), level = await pot.reading.read()
                    console.log(turned, Math.round(100 * level), pins.GP12.value, Math.round(100 * pins.GP27.value))
                    await ds.sleep(1000)
                }
                await d.show()`),
            {
                frames: 1,
                inputs: [
                    at(500, "rotaryEncoder", -3),
                    at(500, "potentiometer", 0.2),
                    at(500, "gpio12", 0),
                    at(500, "gpio27", 0.7),
                    at(0, "lux", 5),
                ],
            },
        )
        // The firmware answers an analogue server's first reading before it has taken one.
        assert.deepEqual(output, ["0 0 1 0", "-3 20 0 70"])
        assert.match(warnings[0].message, /the input lux \(illuminance\) is not wired/)
    })

    test("the presses and detents that long drawing hides are counted in a warning", async () => {
        const source =
            frames => `const knob = startRotaryEncoder({ pin0: pins.GP10, pin1: pins.GP11 })
            let presses = 0; startButton({ pin: pins.GP14 }).down.subscribe(() => { presses++ })
            ${OLED}; await d.show(); await knob.reading.read()
            while (ds.millis() < 4200) {
                for (let i = 0; i < ${frames}; i++) { d.image.drawCircle(60, 30, 30, 1); await ds.sleep(0) }
                await ds.sleep(0); await ds.sleep(5)
            }
            await ds.sleep(600); console.log(presses, await knob.reading.read()); await d.show()`
        // Unevenly, so that they cannot all fall in step with the loop.
        const presses = Array.from({ length: 10 }, (_, i) => 600 + 150 * i + 7 * i * i)
        const inputs = [
            at(600, "rotaryEncoder", 20),
            ...presses.flatMap(time => [at(time, "button", 1), at(time + 40, "button", 0)]),
        ]
        const { output, warnings } = await emulate(program(source(12)), { frames: 2, inputs })
        const [heardPresses, heardDetents] = output[0].split(" ").map(Number)
        const messages = warnings.map(({ message }) => message).join("\n")
        assert.ok(heardPresses < 9 && heardDetents < 19, output[0])
        assert.match(messages, new RegExp(`missed ${10 - heardPresses} presses of button_0`))
        assert.match(messages, new RegExp(`missed ${20 - heardDetents} detents of rotaryEncoder_0`))
        const brisk = await emulate(program(source(1)), { frames: 2, inputs })
        assert.deepEqual([brisk.output, brisk.warnings], [["10 20"], []])
    })

    test("rotation, contrast and another library's driver are followed", async () => {
        const source = `${OLED}; await d.setRotation(90); await d.setContrast(9); d.drawCircle(20, 100, 8); await d.show()`
        const run = await emulate(program(source), { frames: 3, upright: true })
        assertLit(run.picture, definitions.drawCircle(20, 100, 8))
        assert.equal(run.frames[2].contrast, 9)
        const stock = `import { SSD1306Driver } from "@devicescript/drivers"
            const d = new SSD1306Driver({ width: 128, height: 64 }); await d.init()
            await ds.sleep(50); drawCircle(d.image, 20, 20, 8); await d.show()`
        const { picture } = await emulate(program(stock), { panel: "ssd1306", seconds: 0.5 })
        assertLit(picture, definitions.drawCircle(20, 20, 8))
    })

    test("an exception names its line, and a lack of memory its cause", async () => {
        await assert.rejects(
            emulate(program(`${OLED}\nthrow new Error("oops")`)),
            /main\.ts:3: Error: oops/,
        )
        const greedy = "const all: Buffer[] = []\nwhile (true) all.push(Buffer.alloc(4000))"
        await assert.rejects(emulate(program(greedy)), /main\.ts:3: the program ran out of memory/)
    })

    test("a switch is read, and a firmware that stops is an error", async () => {
        const source = `const lever = startSwitch({ pin: pins.GP13 }); ${OLED}
            lever.on.subscribe(async () => { await d.show(); ds.reboot() })`
        const inputs = [at(500, "switch", 1)]
        const [frame] = (await emulate(program(source), { inputs, frames: 1 })).frames
        assert.ok(frame.time > 500 && frame.time < 600)
        await assert.rejects(
            emulate(program(source), { inputs }),
            /DeviceScript's firmware stopped .* s into/,
        )
    })

    test("Espruino's firmware is refused for a DeviceScript program", async () => {
        await assert.rejects(
            emulator("espruino_rp2040.bin")(program(OLED)),
            /DeviceScript's firmware/,
        )
    })
})

describe("Espruino's firmware in the emulator", { skip }, () => {
    const emulate = (source, options) =>
        emulator("espruino_rp2040.bin")(
            fileWith("main.js", `var m = require("midpoint-display");\n${source}`),
            options,
        )
    const OLED =
        "I2C1.setup({ sda: D4, scl: D5, bitrate: 400000 }); var d = new m.SSD1306(m.i2cBus())"

    test("a TFT that starts in onInit() answers a pin, and reports its backlight", async () => {
        const run = await emulate(
            `function onInit() {
                SPI1.setup({ sck: D18, mosi: D19 }); pinMode(D14, "input_pullup");
                var d = new m.ST7735(m.spiBus({ spi: SPI1, dc: D20, cs: D17, backlight: D22 }));
                d.init();
                setWatch(() => {
                    print("°", analogRead(D26).toFixed(1));
                    d.drawCircle(60, 70, 8);
                    d.show().then(() => d.sleep());
                }, D14, { edge: "falling" });
            }`,
            { frames: 2, inputs: [at(1500, "gpio14", 0), at(0, "gpio26", 0.3)] },
        )
        assertLit(run.frames[0].picture, definitions.drawCircle(60, 70, 8))
        assert.deepEqual(
            run.frames.map(frame => frame.backlight),
            [true, false],
        )
        assert.deepEqual([run.output, run.warnings], [["° 0.3"], []])
    })

    test("busyMs and leastFree are those of a run with no shim", async () => {
        const { onEspruino } = await import("../../../bench/pico/programs.js")
        const source = `${OLED}, i = 0;
            function frame() {
                D15.set(); d.clear(); d.drawCircle(30 + i, 28, 8);
                d.show().then(() => { D15.reset(); if (++i < 7) setTimeout(frame, 50); else print(process.memory().free, "DONE") });
            }
            d.init().then(frame);`
        const plain = onEspruino(`var m = require("midpoint-display");\n${source}`, { bare: true })
        const run = await emulate(source, { frames: 7 })
        const ratio =
            median(run.frames.map(frame => frame.busyMs)) / median(plain.spans.map(span => span.ms))
        assert.ok(Math.abs(ratio - 1) < 0.05, String(ratio))
        const free = Number(/(\d+) DONE/.exec(plain.log.join())[1])
        assert.ok(Math.abs(run.leastFree - free) < 150, `${run.leastFree} against ${free}`)
    })

    test("an SHT30 answers, and follows its inputs", async () => {
        const { output } = await emulate(
            `${OLED};
            function measure() {
                I2C1.writeTo(0x44, 0x24, 0);
                setTimeout(() => {
                    var b = I2C1.readFrom(0x44, 6);
                    print((175 * (b[0] << 8 | b[1]) / 65535 - 45).toFixed(1), (100 * (b[3] << 8 | b[4]) / 65535).toFixed(1));
                    d.show();
                }, 20);
            }
            d.init().then(() => { measure(); setTimeout(measure, 900) })`,
            { frames: 2, inputs: [at(900, "temperature", -7.5)] },
        )
        assert.deepEqual(output, ["21.0 45.0", "-7.5 45.0"])
    })

    test("an SPI port that the program never set up gets a warning", async () => {
        const source =
            "var d = new m.SSD1306(m.spiBus({ spi: SPI2, dc: D20 })); d.init().then(() => d.show())"
        const { warnings } = await emulate(source, { frames: 1 })
        assert.deepEqual(
            warnings.map(({ code }) => code),
            ["spi-not-configured"],
        )
    })

    test("an exception names its line, and a lack of memory is an error", async () => {
        await assert.rejects(
            emulate("setTimeout(() => {\n    missing();\n}, 5)"),
            /main\.js:3: ReferenceError/,
        )
        await assert.rejects(
            emulate("var all = [];\nwhile (1) all.push(new Uint8Array(9000))"),
            /main\.js.*memory/i,
        )
    })
})
