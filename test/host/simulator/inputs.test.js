// Buttons, sensors and pins, in the real DeviceScript VM and on Espruino.

import assert from "node:assert/strict"
import { test } from "node:test"
import { runProgram } from "midpoint-display/simulator"
import { playProgram } from "../../../dist/host/simulator/run/run.js"
import { onEachEspruino, runBare } from "../../support/espruino.js"
import { ON_PICO, programWith, runSource } from "../../support/programs.js"

const SHOW = "const d = new SSD1306(i2cBus()); await d.init(); await d.show()"
const LOG = `function log(name: string, value: any) { console.log(JSON.stringify([name, value, ds.millis()])) }`

/** The lines that `log` printed under a name, as [value, time]. */
const logged = ({ output }, name) =>
    output.map(line => JSON.parse(line)).flatMap(([key, ...rest]) => (key === name ? [rest] : []))
const values = (run, name) => logged(run, name).map(([value]) => value)

/** Each entry has the expected value, and came within `slack` ms from the expected time. */
function assertTimed(entries, expected, slack) {
    assert.deepEqual(
        entries.map(([value]) => value),
        expected.map(([value]) => value),
    )
    for (const [i, [, time]] of expected.entries()) {
        const late = entries[i][1] - time
        assert.ok(late >= -1 && late <= slack, `${entries[i]} is ${late} ms from ${time}`)
    }
}

const changes = (name, ...pairs) => pairs.map(([value, time]) => ({ name, value, time }))

test("every kind of input rests at a sensible value, and the stock sensor drivers all start", async () => {
    const run = await runSource(`${ON_PICO}; ${LOG}
        import { DA213BDriver, startAccelerometer, startAHT20, startBME680, startLTR390, startSHT30, startSHTC3 } from "@devicescript/drivers"
        import { readSetting, writeSetting } from "@devicescript/settings"
        async function read(name: string, role: any) { log(name, await role.reading.read()) }
        await read("button", startButton({ pin: pins.GP15 }))
        await read("potentiometer", startPotentiometer({ pin: pins.GP26 }))
        const encoder = startRotaryEncoder({ pin0: pins.GP10, pin1: pins.GP11, clicksPerTurn: 24 })
        await read("encoder", encoder)
        log("clicks", await encoder.clicksPerTurn.read())
        await read("temperature", new ds.Temperature())
        const sht = await startSHT30()
        for (const sensor of [sht, await startSHTC3(), await startAHT20()]) {
            await read("temperature", sensor.temperature)
            await read("humidity", sensor.humidity)
        }
        log("range", [await sht.temperature.minReading.read(), await sht.temperature.maxReading.read()])
        await read("pressure", (await startBME680()).pressure)
        await read("light", (await startLTR390()).illuminance)
        const chip = new DA213BDriver()
        await chip.init()
        await read("forces", await startAccelerometer(chip, {}))
        for (const mode of [ds.GPIOMode.InputPullUp, ds.GPIOMode.InputPullDown, ds.GPIOMode.Input, ds.GPIOMode.Output]) {
            pins.GP14.setMode(mode)
            log("pin", pins.GP14.value ?? "none")
        }
        const relay = startRelay({ pin: pins.GP12 })
        log("relay", await relay.enabled.read())
        await relay.enabled.write(true)
        log("relay", await relay.enabled.read())
        await writeSetting("target", 19)
        log("setting", await readSetting("target"))
        log("isSimulator", ds.isSimulator())
        ${SHOW}`)
    for (const [name, expected] of Object.entries({
        button: [0],
        potentiometer: [0.5],
        encoder: [0],
        clicks: [24],
        temperature: [21, 21, 21, 21],
        humidity: [45, 45, 45],
        range: [[-40, 125]],
        pressure: [1013],
        light: [300],
        forces: [[0, 0, -1]],
        pin: [1, 0, 0, "none"],
        relay: [false, true],
        setting: [19],
        isSimulator: [false],
    })) {
        assert.deepEqual(values(run, name), expected, name)
    }
    assert.ok(logged(run, "button")[0][1] < 50, "a role is served at once")
    assert.deepEqual(run.warnings, [])
    assert.equal(run.frames.length, 1)
})

test("inputs change at their times, by any of their names, and the same way in every run", async () => {
    const file = programWith(`${ON_PICO}; ${LOG}
        const up = startButton({ pin: pins.GP15, name: "up" }), down = startButton({ pin: pins.GP16, name: "down" })
        up.down.subscribe(() => log("up", "down"))
        up.hold.subscribe(ms => log("up", "hold " + ms))
        up.up.subscribe(ms => log("up", "up " + ms))
        down.pressed().subscribe(pressed => log("down", pressed))
        const door = startSwitch({ pin: pins.GP13 })
        door.on.subscribe(() => log("door", 1))
        door.off.subscribe(() => log("door", 0))
        function follow(name: string, role: any) {
            let last: any
            role.reading.subscribe((value: any) => {
                if (JSON.stringify(value) !== last) log(name, value)
                last = JSON.stringify(value)
            })
        }
        follow("pot", startPotentiometer({ pin: pins.GP26 }))
        follow("encoder", startRotaryEncoder({ pin0: pins.GP10, pin1: pins.GP11 }))
        follow("inside", new ds.Temperature("inside"))
        follow("outside", new ds.Temperature())
        follow("tilt", new ds.Accelerometer())
        pins.GP14.setMode(ds.GPIOMode.InputPullUp)
        pins.GP14.subscribe(level => log("pin", level))
        pins.GP27.setMode(ds.GPIOMode.AnalogIn)
        log("analog", pins.GP27.value)
        ${SHOW}
        await ds.sleep(2800)
        // A loop that never idles sees a pin, too.
        while (pins.GP14.value) await ds.sleep(0)
        log("analog", pins.GP27.value)
        log("random", Math.random())
        ds.restart()`)
    const inputs = [
        ...changes("up", [0, 1400], [1, 300]),
        ...changes("down", [1, 0], [0, 200], [1, 700], [0, 705]),
        ...changes("switch", [1, 100], [1, 150], [0, 900]),
        ...changes("potentiometer", [0.25, 800]),
        ...changes("rotaryEncoder_0", [-7, 600]),
        { name: "inside", value: 18.5 },
        ...changes("Temperature0", [-3.25, 1200]),
        ...changes("accelerometer.y", [0.5, 1000]),
        ...changes("gpio14", [0, 450], [1, 850], [0, 2950]),
        ...changes("gpio27", [0.75, 0], [0.125, 2000]),
    ]
    const [run, again] = await Promise.all([1, 2].map(() => runProgram(file, { inputs })))
    // biome-ignore format: an input a row
    for (const [name, slack, ...expected] of [
        ["up", 5, ["down", 300], ["hold 500", 800], ["hold 1000", 1300], ["up 1100", 1400]],
        ["down", 60, [true, 0], [false, 200], [true, 700], [false, 705]],
        ["door", 5, [1, 100], [0, 900]],
        ["pot", 150, [0.5, 0], [0.25, 800]],
        ["encoder", 150, [0, 0], [-7, 600]],
        ["inside", 200, [18.5, 0]],
        ["outside", 550, [21, 0], [-3.25, 1200]],
        ["tilt", 200, [[0, 0, -1], 0], [[0, 0.5, -1], 1000]],
        ["pin", 110, [1, 0], [0, 450], [1, 850]],
        ["analog", 5, [0.75, 0], [0.125, 2950]],
    ]) {
        assertTimed(logged(run, name), expected, slack)
    }
    assert.deepEqual(
        run.warnings.map(({ code }) => code),
        ["firmware-differs"],
        "for the switch alone",
    )
    assert.deepEqual(again, run)
})

test("a wrong name or value is refused with the right ones, and driven pins are no inputs", async () => {
    const file = programWith(`${ON_PICO}
        const a = startButton({ pin: pins.GP15, name: "up" }), b = startButton({ pin: pins.GP16 })
        const knob = startPotentiometer({ pin: pins.GP26 })
        pins.GP14.setMode(ds.GPIOMode.Input)
        pins.GP13.setMode(ds.GPIOMode.Input)
        pins.GP13.setMode(ds.GPIOMode.Output)
        const d = new SSD1306(spi()); await d.init(); await d.show(); ds.restart()`)
    for (const [inputs, message] of [
        [
            [{ name: "gpio1", value: 1 }],
            'the program has no input "gpio1"; its inputs are: up, button_1, potentiometer_0 (or potentiometer), gpio14, gpio13',
        ],
        [[{ name: "button", value: 1 }], "several inputs are a button; name one of: up, button_1"],
        [[{ name: "potentiometer", value: 512 }], "the input potentiometer takes 0 to 1, not 512"],
        [{ up: 1 }, /inputs must be an array/],
        [["up=1"], /an input must be like \{ name/],
        [[{ name: "up", value: true }], /value of the input up must be a number, not true/],
        [[{ name: "up", value: 1, time: -1 }], /time of the input up must be 0 ms or more/],
        [[{ name: "up", value: 1, at: 5 }], /unknown option at/],
    ]) {
        await assert.rejects(runProgram(file, { inputs }), { message })
    }
    let listed
    await playProgram(file, {}, { frame() {}, output() {}, inputs: inputs => (listed = inputs) })
    assert.deepEqual(
        listed.map(({ name, kind }) => `${name} ${kind}`),
        ["up button", "button_1 button", "potentiometer_0 slider", "gpio14 button"],
    )
})

test("a server of the program's own keeps its role, beside a simulated one of its kind", async () => {
    const run = await runSource(`${LOG}
        import { SensorServer, startServer } from "@devicescript/server"
        class Oven extends SensorServer { reading() { return 180 } }
        const own = new ds.Temperature(startServer(new Oven(ds.Temperature.spec)))
        const room = new ds.Temperature()
        log("both", [await own.reading.read(), await room.reading.read()])
        ${SHOW}`)
    assert.deepEqual(values(run, "both"), [[180, 21]])
    assert.deepEqual(run.warnings, [])
})

onEachEspruino(() => {
    const DISPLAY = `var m = require("midpoint-display"); I2C1.setup({}); var d = new m.SSD1306(m.i2cBus());
            function log(name, value) { print(JSON.stringify([name, value])) }`

    test("digitalRead, analogRead and setWatch see the pins", async () => {
        const result = await runBare(
            `${DISPLAY}
                pinMode(D15, "input_pullup"); D16.mode("input_pulldown"); digitalWrite(D25, 1);
                log("rest", [digitalRead(D15), digitalRead(16), D17.read(), analogRead(D26), digitalRead([D15, D16, D17]), digitalRead(D25), D25.toggle(), digitalRead({ read: () => 1 })]);
                setWatch(e => log("both", [e.state, Math.round(1000 * (e.time - e.lastTime)) || 0]), D15, { repeat: true });
                setWatch(e => log("once", e.state), D15, { edge: "rising" });
                setWatch(e => log("falling", "" + e.pin), D15, { repeat: true, edge: -1 });
                setWatch(e => log("settled", e.state), D15, { repeat: true, debounce: 50 });
                clearWatch(setWatch(() => log("cleared", 1), D15, true));
                setWatch(() => { log("end", [digitalRead(D15), analogRead(D26)]); d.init().then(() => d.show()) }, D16);`,
            {
                frames: 1,
                inputs: [
                    { name: "gpio17", value: 1 },
                    ...changes("gpio15", [0, 400], [1, 405], [0, 410], [1, 600], [0, 800]),
                    ...changes("gpio26", [0.25, 500]),
                    ...changes("gpio16", [1, 1000]),
                ],
            },
        )
        // biome-ignore format: a watch a row
        for (const [key, expected] of Object.entries({
                rest: [[1, 0, true, 0, 0b101, 1, false, 1]],
                both: [[false, 0], [true, 5], [false, 5], [true, 190], [false, 200]],
                once: [true],
                falling: ["D15", "D15", "D15"],
                settled: [false, true, false],
                cleared: [],
                end: [[0, 0.25]],
            })) {
                assert.deepEqual(values(result, key), expected, key)
            }
    })

    test("a name that is no pin of the program is refused", async () => {
        const source = `${DISPLAY} digitalRead(D15); digitalWrite(D25, 1); d.init().then(() => d.show())`
        await assert.rejects(
            runBare(source, { frames: 1, inputs: [{ name: "button", value: 1 }] }),
            { message: 'the program has no input "button"; its inputs are: gpio15' },
        )
    })
})
