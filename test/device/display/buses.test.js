// Displays that share their wires with each other and with other devices, in the VM and in Node.

import assert from "node:assert/strict"
import { test } from "node:test"
import { panelNames, runProgram } from "midpoint-display/simulator"
import { runOnDeviceScript } from "../../../dist/host/simulator/devicescript/run.js"
import { assertLit, definitions } from "../../support/definitions.js"
import { colorsOf, connect, MORE_DRIVERS } from "../../support/drivers.js"
import { assertGlass } from "../../support/glass.js"
import { programWith, runSource } from "../../support/programs.js"

const [CS, RESET, BACKLIGHT, OTHER_CS] = [2, 3, 8, 9]

/** A run's events, each with the levels that the pins had then. */
async function trace(source) {
    const events = []
    let levels = {}
    const file = programWith(`${source}\nds.restart()`)
    for await (const event of runOnDeviceScript({ file, addresses: [0x3c, 0x3d] })) {
        if (event.type === "failure") throw new Error(event.message)
        if (event.type === "pin") levels = { ...levels, [event.gpio]: event.high }
        events.push({ ...event, levels })
    }
    return events
}

const printed = events => events.filter(({ type }) => type === "output").map(({ text }) => text)

test("borrow gives another device its own bytes, clock and mode, amid frames and waits", async () => {
    const source = `import { spi as port } from "@devicescript/spi"
        const bus = spi(), d = new ST7735(bus), otherCS: any = ds.gpio(${OTHER_CS})
        let reads = 0
        async function talk() {
            port.configure({ sck: ds.gpio(6), mosi: ds.gpio(7), miso: ds.gpio(4), mode: 3, hz: 100000 })
            otherCS.setMode(ds.GPIOMode.OutputLow)
            await port.write(hex\`28 10 28 10 28 10\`)
            otherCS.setMode(ds.GPIOMode.OutputHigh)
            return ++reads
        }
        async function poll() {
            while (reads < 40) { await bus.borrow(talk); await ds.sleep(3) }
        }
        poll.start()
        await d.init()
        for (let x = 10; reads < 40; x++) { d.clear(); d.fillCircle(x, 20, 8); await d.show() }
        console.log(await bus.borrow(talk))
        for (const task of [async () => { throw new Error("its own") }, async () => await d.show(), 7] as any[]) {
            try { await bus.borrow(task) } catch (error: any) { console.log(error.message) }
        }
        d.clear(); d.fillCircle(64, 80, 30); await d.show()`
    const [events, run] = await Promise.all([trace(source), runSource(source)])
    const writes = events.filter(({ type }) => type === "spi")
    const theirs = writes.filter(({ levels }) => levels[OTHER_CS] === false)
    assert.equal(theirs.length, 41)
    for (const write of writes) {
        const expected = theirs.includes(write) ? [100000, 3, true] : [14000000, 0, false]
        assert.deepEqual([write.hz, write.mode, write.levels[CS]], expected)
    }
    assert.deepEqual(run.output, [
        "41",
        "its own",
        "a borrow() task cannot wait for its own bus",
        "borrow needs a function",
    ])
    assert.ok(run.frames.length > 10)
    assert.ok(
        run.frames.every(frame => frame.bytes < 30000),
        "a frame started afresh",
    )
    assertLit(run.picture, definitions.fillCircle(64, 80, 30))
    assert.deepEqual(run.warnings, [])
})

test("CS is high in every wait, and the backlight shows only a finished picture", async () => {
    const events = await trace(`${MORE_DRIVERS}
        const native = ds as any, sleep = native.sleep
        native.sleep = async (ms: number) => { if (ms === 10 || ms === 125) console.log("wait"); await sleep(ms) }
        const d = new ST7735(spi({ backlight: ds.gpio(${BACKLIGHT}) }))
        console.log("generated")
        await d.init(); console.log("lit")
        await d.refresh(); console.log("lit")
        await d.sleep(); console.log("dark")
        await d.refresh(); console.log("dark")
        await d.wake(); console.log("lit")`)
    const marks = events.filter(({ type }) => type === "output")
    assert.equal(marks.filter(({ text }) => text === "wait").length, 9)
    for (const { text, levels } of marks) {
        assert.equal(levels[CS], true, text)
        if (text !== "wait") assert.equal(levels[BACKLIGHT], text === "lit", text)
    }
    const startUp = events.slice(0, events.indexOf(marks.find(({ text }) => text === "lit")))
    assert.ok(startUp.every(({ type, levels }) => type !== "spi" || !levels[BACKLIGHT]))
})

test("miso and mode reach the port, and an ST7789 without CS gets mode 3", async () => {
    const events = await trace(`${MORE_DRIVERS}
        const native = ds as any, configure = native.spiConfigure
        let last = ""
        native.spiConfigure = (miso: number, mosi: number, sck: number, mode: number, hz: number) => {
            last = [miso, mosi, sck, mode, hz].join(" ")
            configure(miso, mosi, sck, mode, hz)
        }
        const small = { width: 16, height: 16 }, bare = { sck: ds.gpio(6), mosi: ds.gpio(7), dc: ds.gpio(1) }
        for (const d of [
            new ST7735(spi({ miso: ds.gpio(4), mode: 3 }), small),
            new ST7789(spi(), small),
            new ST7789(spiBus(bare), small),
            new SH1106(spiBus(bare), small),
        ] as any[]) { await d.init(); console.log(last) }`)
    assert.deepEqual(printed(events), [
        "4 7 6 3 14000000",
        "-1 7 6 0 31250000",
        "-1 7 6 3 31250000",
        "-1 7 6 0 4000000",
    ])
    // An ESP32 takes the nearest of 80 MHz / n, and refuses more than about 33 MHz.
    const onESP32 = hz =>
        Array.from({ length: 40 }, (_, n) => 80e6 / (n + 1)).sort(
            (a, b) => Math.abs(a - hz) - Math.abs(b - hz),
        )[0]
    const clocks = printed(events).map(line => onESP32(Number(line.split(" ")[4])))
    for (const [i, limit] of [15e6, 33e6, 33e6, 4e6].entries()) assert.ok(clocks[i] <= limit)
})

test("pins that cannot work are named, and what a display can do without only warns", async () => {
    const attempts = [
        ["spiBus({ sck, mosi, dc: pins.GP8, cs: pins.GP8 })", /^Error: dc and cs are both GPIO 8;/],
        ["spiBus({ sck, mosi, dc, reset: mosi })", /^Error: mosi and reset are both GPIO 3;/],
        ["spiBus({ sck, mosi, dc: null })", /^Error: spiBus needs the pins sck, mosi and dc/],
        [
            "spiBus({ sck, mosi, dc, backlight: dc })",
            /^backlight is left out: dc and backlight are/,
        ],
        ["spiBus({ sck, mosi, dc, cs: pins.GP4 })", /^spiBus got no pin for cs: .* I2C/],
        ["spiBus({ sck, mosi, dc, cs: undefined })", /^spiBus got no pin for cs: .* lacks/],
        ["spiBus({ sck, mosi, dc, backlight: undefined })", /^spiBus got no pin for backlight/],
        ["spiBus({ sck, mosi, dc, miso: undefined })", /^spiBus got no pin for miso/],
        ["spiBus({ sck, mosi, dc, reset: pins.GP5 })", /^spiBus got no pin for reset/],
        ["spiBus({ sck, mosi, dc, miso: pins.GP12 })", /^miso is left out: .* 0, 4, 16 or 20/],
        ["spiBus({ sck, mosi, dc, miso: mosi })", /^miso is left out: mosi and miso are both/],
        ["spiBus({ sck, mosi, dc, mode: 4 })", /^mode is left out: .* from 0 to 3, not 4/],
        ["spiBus({ sck, mosi, dc, rst: dc } as any)", /^unknown option rst; use: .*reset/],
        ["i2cBus({ rst: pins.GP8 } as any)", /^unknown option rst; use: address reset/],
    ]
    const { output } = await runSource(`import { pins } from "@dsboard/pico"
        import { configureHardware } from "@devicescript/servers"
        configureHardware({ i2c: { pinSDA: pins.GP4, pinSCL: pins.GP5 } })
        const sck = pins.GP2, mosi = pins.GP3, dc = pins.GP9
        ${attempts.map(([call]) => `try { ${call} } catch (error: any) { console.log("Error: " + error.message) }`).join("\n")}
        const d = new SSD1306(i2cBus()); await d.init(); await d.show()`)
    assert.equal(output.length, attempts.length)
    for (const [i, [, pattern]] of attempts.entries()) assert.match(output[i], pattern)
})

test("displays with one reset pin all keep their pictures, and one alone is pulsed at each init()", async () => {
    const source = `const displays = [
            new ST7735(spi()),
            new SSD1306(spi({ cs: ds.gpio(4) })),
            new SSD1306(i2cBus({ reset: ds.gpio(${RESET}) })),
        ]
        await displays[0].init()
        for (const d of displays) { await d.init(); d.fillCircle(20, 20, 10); await d.show() }
        await displays[1].init()`
    const file = programWith(source)
    const [events, ...runs] = await Promise.all([
        trace(`${source}\nawait new SSD1306(i2cBus({ address: 0x3d, reset: ds.gpio(5) })).init()`),
        ...[0, 1, 2].map(display => runProgram(file, { display })),
    ])
    for (const { picture, warnings } of runs) {
        assertLit(picture, definitions.fillCircle(20, 20, 10))
        assert.deepEqual(warnings, [])
    }
    const pulses = events
        .filter(({ type, high }) => type === "pin" && !high)
        .map(({ gpio }) => gpio)
    assert.deepEqual(
        pulses.filter(gpio => gpio === RESET || gpio === 5),
        [RESET, RESET, 5],
    )
})

test("refresh() recovers every panel after a power loss, and never darkens a running one", async () => {
    for (const name of panelNames) {
        const { panel, bus, display } = connect(name, undefined, { rotation: 270 })
        await display.init()
        display.fillCircle(10, 10, 7)
        await display.show()
        await display.invert()
        await display.invert(false)
        const picture = panel.picture.pixels
        const send = bus.send
        bus.send = (...transfer) => {
            send(...transfer)
            if (transfer[1].length < 3) assert.deepEqual(panel.picture.pixels, picture, name)
        }
        await display.refresh()
        assert.ok(
            !panel.frames
                .at(-1)
                .commands.some(text =>
                    /^(AE|01|10|28) .*(display off|SWRESET|SLPIN|DISPOFF)/.test(text),
                ),
            name,
        )
        bus.send = send
        panel.powerCycle()
        await display.refresh()
        assertGlass(panel.picture, colorsOf(display), 270, name)
        await display.sleep()
        await display.refresh()
        assert.deepEqual([panel.picture.count(), panel.backlight], [0, false], `${name} woke`)
        await display.wake()
        assertGlass(panel.picture, colorsOf(display), 270, name)
        assert.deepEqual(panel.warnings, [], name)
    }
})

test("in Node, a borrowed port keeps a display off it, and waiting calls share a frame", async () => {
    const { panel, bus, display } = connect("st7735-128x160-black")
    await display.init()
    let shows
    const result = await bus.borrow(async () => {
        display.fillCircle(9, 9, 3)
        shows = [display.show(), display.show()]
        await new Promise(resolve => setImmediate(resolve))
        return panel.picture.count()
    })
    await Promise.all(shows)
    assert.deepEqual([result, panel.picture.count(), panel.frames.length], [0, 37, 1])
})

test("a display works on a bus whose options drew warnings", async () => {
    const { picture, output } = await runSource(`
        const d = new ST7735(spi({ cs: undefined, backlight: ds.gpio(1), mode: 7, speed: 1 }))
        await d.init(); d.drawCircle(40, 40, 20); await d.show()`)
    assert.equal(output.length, 4)
    assertLit(picture, definitions.drawCircle(40, 40, 20))
})

test("backlightActiveLow turns the backlight's levels round", async () => {
    const { output } = await runSource(`
        function report() { console.log((ds.gpio(8) as any).mode === ds.GPIOMode.OutputHigh ? "high" : "low") }
        const d = new ST7735(spi({ backlight: ds.gpio(8), backlightActiveLow: true }))
        report(); await d.init(); report(); await d.sleep(); report(); await d.wake(); report()
        await d.show()`)
    assert.deepEqual(output, ["high", "low", "high", "low"])
})

test("skipCommand70 leaves just that out of a GC9A01's start-up", async () => {
    const startup = async options => {
        const source = `${MORE_DRIVERS} const d = new GC9A01(spi(), ${options}); await d.init(); await d.show()`
        return (await runSource(source)).startup.commands
    }
    const usual = await startup("{}")
    const others = usual.filter(command => !command.startsWith("70"))
    assert.equal(others.length, usual.length - 1)
    assert.deepEqual(await startup("{ skipCommand70: true }"), others)
})
