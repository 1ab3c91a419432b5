// A run passes when a board would show the picture, and otherwise says why not.

import assert from "node:assert/strict"
import { test } from "node:test"
import { runProgram } from "midpoint-display/simulator"
import { onEachEspruino, runBare } from "../../support/espruino.js"
import { assertGlass, lopsided, lopsidedColors } from "../../support/glass.js"
import { ON_PICO, programWith, runSource } from "../../support/programs.js"

const START = "const d = new SSD1306(i2cBus()); await d.init()"

test("a plain background without show() is nothing drawn, but a picture that init() sent counts", async () => {
    const file = programWith(`
        const tft = new ST7735(spi()); tft.palette.setAt(0, 0x0b1020); await tft.init(); tft.fillCircle(9, 9, 5)
        const white = new SSD1306(i2cBus()); white.clear(1); await white.init(); white.fillCircle(9, 9, 5, 0)
        const splash = new SSD1306(i2cBus({ address: 0x3d })); splash.fillCircle(64, 32, 10); await splash.init()`)
    await assert.rejects(runProgram(file), /drew nothing in 10 s; await show\(\)/)
    await assert.rejects(runProgram(file, { display: 1 }), /drew nothing on display 1/)
    const { frames, picture } = await runProgram(file, { display: 2 })
    assert.deepEqual([frames.length, picture.count()], [0, 349])
})

test("each wait on something that is not simulated gets a warning that names the role", async () => {
    const { warnings } = await runSource(`
        import { mcuTemperature } from "@devicescript/runtime"
        ${START}; await d.show()
        const unused = new ds.BarcodeReader("unused")
        await new ds.Buzzer().playTone(1000, 500, 10)
        const waits: (() => Promise<any>)[] = [
            async () => await new ds.Wifi("home").ipAddress.read(),
            async () => await new ds.RealTimeClock().reading.read(),
            async () => new ds.MatrixKeypad("keys").reading.subscribe(() => {}),
            async () => new ds.Accelerometer().shake.subscribe(() => {}),
            async () => await mcuTemperature(),
        ]
        for (const wait of waits) { wait.start(); await ds.sleep(600) }`)
    assert.deepEqual(
        warnings.map(({ code, message }) => `${code}: ${message}`),
        [
            "ipAddress of the role home (wifi)",
            "the reading of the role RealTimeClock0 (realTimeClock)",
            "the reading of the role keys (matrixKeypad)",
            "the event shake of the role Accelerometer0 (accelerometer)",
            "mcuTemperature of the role control (control)",
        ].map(what => `not-simulated: the program waits for ${what}, which is not simulated`),
    )
})

test("such a wait before the first frame is the error's advice", async () => {
    await assert.rejects(
        runSource(`${START}; await new ds.Wifi("home").ssid.read(); await d.show()`),
        /drew nothing in 10 s; the program waits for ssid of the role home \(wifi\), which is not simulated$/,
    )
})

test("another I2C address points to --i2c-device, with which it acknowledges and reads as zeros", async () => {
    const file = programWith(`import { i2c } from "@devicescript/i2c"
        await i2c.writeBuf(0x70, hex\`00 af\`)
        console.log((await i2c.readRegBuf(0x48, 1, 2)).toString("hex"))
        const d = new SSD1306(i2cBus({ address: 0x3e })); await d.init(); d.fillCircle(64, 32, 10)
        await i2c.writeBuf(0x70, hex\`00 a7\`)
        await d.show()`)
    await assert.rejects(runProgram(file), /main\.ts:3: I2CError: .* --i2c-device 0x70$/)
    const i2cDevices = [0x70, 0x48]
    await assert.rejects(runProgram(file, { i2cDevices }), /main\.ts:5: .* --address 0x3e$/)
    const { output, picture, warnings } = await runProgram(file, { i2cDevices, address: 0x3e })
    assert.deepEqual([output, picture.count(), warnings], [["0000"], 349, []])
    await assert.rejects(runProgram(file, { i2cDevices, address: 0x70 }), /cannot share 0x70/)
    await assert.rejects(runProgram(file, { i2cDevices: [128] }), /from 1 to 127, not 128/)
})

test("drivers on the same pins or address are one panel, and others' frames are not its", async () => {
    const file = programWith(`
        async function draw(d: SSD1306, r: number) { await d.init(); d.fillCircle(30, 30, r); await d.show() }
        await draw(new SSD1306(spi()), 1)
        await draw(new SSD1306(i2cBus()), 2)
        await draw(new SSD1306(spi({ cs: ds.gpio(9), reset: undefined })), 3)
        await draw(new SSD1306(i2cBus({ address: 0x3d })), 3)
        await draw(new SSD1306(spi(), { rotation: 180 }), 4)
        await draw(new SSD1306(i2cBus({ address: 0x3c })), 10)`)
    for (const [display, counts] of [
        [0, [5, 61]],
        [1, [21, 349]],
    ]) {
        const { frames, warnings } = await runProgram(file, { display })
        assert.deepEqual(
            frames.map(frame => frame.picture.count()),
            counts,
        )
        assert.deepEqual(warnings, [])
    }
})

test("the board lacks the pins that I2C or a server uses, and analog where it has none", async () => {
    const { output } = await runSource(`${ON_PICO}
        import { spi as port } from "@devicescript/spi"
        function attempt(action: () => any) { try { action(); console.log("passed") } catch (e: any) { console.log(e.message.slice(0, 60)) } }
        startButton({ pin: pins.GP15 })
        attempt(() => spiBus({ sck: pins.GP2, mosi: pins.GP3, dc: pins.GP4 }))
        attempt(() => ds.gpio(5))
        attempt(() => ds.gpio(15))
        attempt(() => pins.GP14.setMode(ds.GPIOMode.AnalogIn))
        attempt(() => spiBus({ sck: pins.GP2, mosi: pins.GP3, dc: pins.GP6 }))
        // Another device on SPI, before the display starts, is not taken for a display.
        port.configure({ hz: 1000000 }); await port.write(hex\`01\`)
        ${START}; await d.show()`)
    assert.match(
        output.join("\n"),
        /^(.*\bdc\b.*\n)+pin 5 not exposed.*\npin 15 not exposed.*\nGPIO 14 is not an analog pin\npassed$/,
    )
})

test("upright gives each frame and its regions as the program draws them, however it is turned", async () => {
    const file = programWith(`
        for (const mirror of [false, true]) {
            const d = new SSD1306(i2cBus(), { rotation: 180, mirror }); await d.init()
            for (const rotation of [0, 90, 180, 270] as any[]) {
                await d.setRotation(rotation)
                await d.show()
                for (const b of ${JSON.stringify(lopsided(32, 24))}) d.image.fillRect(b[0], b[1], b[2], b[3], 1)
                await d.show()
            }
        }`)
    const run = await runProgram(file, { upright: true })
    const frames = run.frames.filter(
        (frame, i) => frame.picture.count() && !run.frames[i - 1].picture.count(),
    )
    assert.equal(frames.length, 8)
    assert.deepEqual(run.picture, frames[7].picture)
    for (const [i, { picture, regions }] of frames.entries()) {
        assert.deepEqual([picture.width, picture.height], i % 2 ? [64, 128] : [128, 64])
        assertGlass(picture, lopsidedColors({ width: 32, height: 24 }, 0, false))
        assert.deepEqual(regions, [{ x: 0, y: 0, width: 32, height: picture.height }])
    }
})

onEachEspruino(() => {
    test("another driver's frame is one, however slowly the host runs it", async () => {
        const { frames } = await runBare(
            `function stall() { for (var end = getTime() + 0.005; getTime() < end; ); }
                function command(code, data) { D1.reset(); SPI1.write(code, D2); D1.set(); if (data) SPI1.write(data, D2) }
                function flip(color) {
                    command(0x2a, [0, 0, 0, 127]); command(0x2b, [0, 0, 0, 19]); command(0x2c);
                    for (var row = 0; row < 20; row++) { stall(); SPI1.write(new Uint8Array(256).fill(color), D2) }
                }
                SPI1.setup({ baud: 8000000 }); command(0x11);
                setTimeout(() => { command(0x3a, [5]); command(0x29); flip(255); setTimeout(() => flip(0), 50) }, 130);`,
            { panel: "st7735", dc: 1, cs: 2, frames: 2, seconds: 60 },
        )
        assert.deepEqual(
            frames.map(({ regions }) => regions.map(({ width, height }) => [width, height])),
            [[[128, 20]], [[128, 20]]],
        )
    })

    test("another I2C address points to --i2c-device there too", async () => {
        const source = `var m = require("midpoint-display"); I2C1.setup({});
                I2C1.writeTo(0x70, 1); print(I2C1.readFrom(0x70, 2).join());
                var d = new m.SSD1306(m.i2cBus()); d.init().then(() => d.show())`
        await assert.rejects(runBare(source), /not responding.* --i2c-device 0x70$/)
        assert.deepEqual((await runBare(source, { i2cDevices: [0x70], frames: 1 })).output, ["0,0"])
    })
})
