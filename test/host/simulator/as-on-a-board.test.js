// Programs that would fail on a board must not pass here, and those that would run there must run.

import assert from "node:assert/strict"
import { test } from "node:test"
import { ST7735 } from "midpoint-display"
import { SimulatedPanel } from "midpoint-display/simulator"
import { VariableCount } from "../../../dist/host/simulator/espruino/variables.js"
import { command as midpointCommand, midpointHere } from "../../support/commands.js"
import { onEachEspruino, onRealEspruino, run, runBare } from "../../support/espruino.js"
import { folderWith, ON_PICO, runSource } from "../../support/programs.js"
import { awakeTft, command, litPixels, sequence, warningCodes } from "../../support/wires.js"

const OLED = "const d = new SSD1306(i2cBus()); await d.init(); await d.show()"
const messages = ({ warnings }) =>
    warnings.map(({ code, message }) => `${code}: ${message}`).join("\n")

function project(board, source, files) {
    const targets = [{ name: "a", board, program: "main.js" }]
    return folderWith({
        "devs.config.json": JSON.stringify({ targets }),
        "main.js": source,
        ...files,
    })
}

test("time that runs out in a start-up or a frame is said to, and leaves no torn picture", async () => {
    const source = `const d = new ST7735(spi({ hz: 1000000 })); await d.init()
        for (let n = 0; ; n++) { d.clear(1 + (n % 2)); await d.show() }`
    await assert.rejects(
        runSource(source, { seconds: 0.3 }),
        /time ran out after 0\.3 s, during the display's start-up/,
    )
    const { frames } = await runSource(source, { frames: 2 })
    await assert.rejects(
        runSource(source, { seconds: (frames[0].time - 100) / 1000 }),
        /during the display's first frame/,
    )
    const { picture, warnings } = await runSource(source, {
        seconds: (frames[1].time + 100) / 1000,
    })
    assert.deepEqual([picture, warnings], [frames[1].picture, []])
})

test("servers that the firmware would not run as written get a warning", async () => {
    const onPico = await runSource(`${ON_PICO}
        startSwitch({ pin: pins.GP10 }); startButton({ pin: pins.GP11 })
        startPotentiometer({ pin: pins.GP26, scale: 512 }); startPotentiometer({ pin: pins.GP27 })
        import { startHidMouse, startLightLevel } from "@devicescript/servers"
        startLightLevel({ pin: pins.GP28, offset: 10 }); startHidMouse({})
        ${OLED}`)
    assert.match(
        messages(onPico),
        /^firmware-differs: .*GPIO 10 for startSwitch.*\n.*startPotentiometer's scale.*\n.*startLightLevel's scale.*$/,
    )
    const onEsp32 = await runSource(`import { pins } from "@dsboard/esp32_devkit_c"
        import { startHidMouse } from "@devicescript/servers"
        startHidMouse({}); ${OLED}`)
    assert.match(
        messages(onEsp32),
        /firmware-differs: an ESP32's firmware has no HID, so startHidMouse/,
    )
})

test("each frame reports the contrast or the backlight, and the picture ignores them", async () => {
    const { frames } = await runSource(
        `${OLED}; d.drawCircle(9, 9, 4); await d.show(); await d.setContrast(7)`,
    )
    assert.equal(frames[2].contrast, 7)
    assert.notEqual(frames[1].contrast, 7)
    assert.deepEqual(frames[2].picture, frames[1].picture)
    const backlights = async more =>
        (
            await runSource(
                `const d = new ST7735(spi(${more})); await d.init(); await d.sleep(); await d.wake()`,
            )
        ).frames.map(frame => frame.backlight)
    assert.deepEqual(await backlights("{ backlight: ds.gpio(9) }"), [false, true])
    const activeLow = "{ backlight: ds.gpio(9), backlightActiveLow: true }"
    assert.deepEqual(await backlights(activeLow), [false, true])
    assert.deepEqual(await backlights(""), [undefined, undefined])
})

const OVERLAP =
    /^palette-misused: smoothColor\(2, \.\.\.\) overwrites part of the ink of smoothColor\(1, .*$/
const SOUND_INKS = "d.smoothColor(1, 0xff0000); d.smoothColor(1, 0xff00ff); d.smoothColor(4, 0xff)"

test("overlapping inks and a missing palette entry get a warning on DeviceScript", async () => {
    const warningsOf = async source =>
        messages(
            await runSource(
                `const d = new ST7735(spi()); ${source}; await d.init(); await d.show()`,
            ),
        )
    assert.match(await warningsOf("d.smoothColor(1, 0xff0000); d.smoothColor(2, 0xff00)"), OVERLAP)
    assert.match(
        await warningsOf("d.palette.setAt(16, 5)"),
        /^palette-misused: palette\.setAt\(16, \.\.\.\).* 0 to 15$/,
    )
    const other = "new ST7735(spi({ cs: ds.gpio(4) })).smoothColor(2, 0xff)"
    assert.equal(await warningsOf(`${SOUND_INKS}; d.palette.setAt(15, 5); ${other}`), "")
})

test("overlapping inks get a warning in-process", () => {
    const panel = new SimulatedPanel("st7735")
    const d = new ST7735(panel.bus())
    for (const index of [1, 1, 5]) d.smoothColor(index, 0xff0000)
    assert.equal(messages(panel), "")
    d.smoothColor(2, 0x00ff00)
    assert.match(messages(panel), OVERLAP)
})

test("the datasheets' further commands raise no warning, and 3C goes on writing", () => {
    const st7789 = sequence(
        new SimulatedPanel("st7789"),
        "11 (120), C5 20, B3 00 0F 0F, 51 FF, E4 27 00 10, 55 00",
    )
    const gc9a01 = sequence(new SimulatedPanel("gc9a01"), "44 00 08, 53 2C, C1 00, F6 C0")
    assert.deepEqual([st7789, gc9a01].flatMap(warningCodes), [])
    sequence(st7789, "3A 55, 21, 29")
    command(st7789, "2C", new Uint8Array(2 * 240 * 320))
    sequence(st7789, "2C FF FF, 3C FF FF")
    assert.equal(litPixels(st7789), "0,0 1,0")
    assert.deepEqual(warningCodes(sequence(awakeTft("st7735"), "3C")), ["unknown-command"])
})

test("build names what Espruino lacks, in the program and in its modules", async () => {
    const build = async (source, files) =>
        (await midpointCommand(project("ESP32", source, files), ["build"])).error?.message
    for (const [source, lack] of Object.entries({
        "await d.init()": "async or await; use promises",
        "async function f() {}": "async or await",
        "var f = async () => 1": "async or await",
        "var { a } = b": "destructuring",
        "[a, b] = [b, a]": "destructuring",
        "function f(a = 1) {}": "default parameters",
        "f(...a)": "spread",
        "a?.b": "?. operator",
        "a ** 2": "** operator",
        "function* f() {}": "generators",
        "x: for (;;) {}": "labels",
    }))
        assert.ok(
            (await build(`var a;\n${source}`))?.startsWith(`main.js:2: Espruino has no ${lack}`),
            source,
        )
    assert.match(
        await build('require("m")', { "modules/m.js": "a ||= 1" }),
        /m\.js:1: Espruino has no \|\|=/,
    )
    const sound =
        "// await\nclass A { x = 1; get async() { return a ?? `async` } }\nfor (const b of [a * 2]) f(() => ({ b }))"
    assert.equal(await build(sound), undefined)
})

test("a listing of variables is counted at a board's size, without the code", () => {
    const count = new VariableCount({
        name: "ESP32",
        espruino: { variables: 188, variableBytes: 14 },
    })
    const list = (...rows) => {
        for (const row of ["ref,size,flags,name,links...", "1,1,1,Object,2,", ...rows])
            assert.ok(count.take(row))
        return count.finish(28)
    }
    assert.equal(list(), undefined)
    assert.equal(count.take("printed"), false)
    // 201 for the buffer, 3 for the name, and 2 for the function's code.
    const rows = [
        '2,101,58,String "\\0...",',
        '3,2,36,"fifteen_letters",2,',
        '4,1,32,"\\xFFcod",5,',
        '5,900,58,String "a...",',
    ]
    assert.equal(list(...rows), undefined)
    assert.match(list(...rows, "6,1,11,Number 1.5,").message, /will not fit the ESP32/)
})

onEachEspruino(() => {
    const SHOW = "var d = new m.SSD1306(i2c()); d.init().then(() => d.show())"

    test("a program starts in E.on('init') and then onInit(), once", async () => {
        const { output, frames } = await run(`function onInit() { print("onInit"); ${SHOW} }
            E.on("init", () => print("init")); print("loaded")`)
        assert.deepEqual([output, frames.length], [["loaded", "init", "onInit"], 1])
    })

    test("a run that time ends has the last whole frame", async () => {
        const { picture, frames } = await run(
            `var d = new m.ST7735(spi()), n = 0;
            function f() { d.clear(1 + n++ % 2); d.show().then(f) }
            d.init().then(f)`,
            { seconds: 4 },
        )
        assert.deepEqual(picture, frames.at(-1).picture)
    })

    test("an SPI port that the program never set up gets a warning", async () => {
        const warningsOf = async setUp =>
            messages(
                await runBare(
                    `var m = require("midpoint-display"), d = new m.ST7735(m.spiBus({ spi: SPI2, dc: D1 }));
                ${setUp}; d.init().then(() => d.show())`,
                    { seconds: 300 },
                ),
            )
        assert.match(await warningsOf(""), /^spi-not-configured: setup\(.*never called.*$/)
        assert.equal(await warningsOf("SPI2.setup({ sck: D18, mosi: D23 })"), "")
    })

    test("an ESP32's pins above D32 are read, watched and driven", async () => {
        const inputs = [
            { name: "gpio35", value: 0.25 },
            { name: "gpio39", value: 1, time: 1000 },
        ]
        const { output, frames } = await run(
            `print(analogRead(D35), D39.read());
            setWatch(e => {
                print(e.pin === D39);
                var d = new m.ST7735(m.spiBus({ spi: SPI1, dc: D33, backlight: D34 }));
                d.init().then(() => d.show()).then(() => d.sleep());
            }, D39)`,
            { inputs },
        )
        assert.deepEqual(output, ["0.25 false", "true"])
        assert.deepEqual(
            frames.map(frame => frame.backlight),
            [true, false],
        )
    })

    test("overlapping inks get a warning", async () => {
        const warningsOf = async source =>
            messages(
                await run(`var d = new m.ST7735(spi()); ${source}; d.init().then(() => d.show())`),
            )
        assert.match(
            await warningsOf("d.smoothColor(1, 0xff0000); d.smoothColor(2, 0xff00)"),
            OVERLAP,
        )
        assert.equal(await warningsOf(SOUND_INKS), "")
    })
})

onRealEspruino(() => {
    test("a target that would not fit its board fails --strict", async () => {
        const statusOf = async (board, kilobytes) => {
            const cwd = project(
                board,
                `var m = require("midpoint-display"), data = [];
                for (var i = 0; i < ${kilobytes}; i++) data.push(new Uint8Array(1024));
                I2C1.setup({}); var d = new m.SSD1306(m.i2cBus()); d.init().then(() => d.show())`,
            )
            const { status, stderr } = await midpointHere(["sim", "a", "--strict"], { cwd })
            return `${status} ${stderr}`
        }
        assert.match(
            await statusOf("ESP32", 120),
            /^1 warning \(out-of-memory\): the program will not fit the ESP32/,
        )
        assert.match(await statusOf("ESP32", 30), /^1 /)
        assert.equal(await statusOf("ESP32", 5), "0 ")
        assert.equal(await statusOf("RP2040_PICO", 120), "0 ")
    })
})
