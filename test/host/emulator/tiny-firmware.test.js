// `--emulate` from end to end, on instructions of our own.

import assert from "node:assert/strict"
import { join } from "node:path"
import { test } from "node:test"
import { runProgram } from "midpoint-display/simulator"
import { midpointHere } from "../../support/commands.js"
import { folderWith } from "../../support/programs.js"
import {
    i2cClock,
    i2cExpect,
    i2cWrite,
    report,
    SET_UP,
    send,
    tinyFirmware,
    WAIT_FOR_BUTTON,
    waitUntil,
} from "../../support/tiny-firmware.js"
import { litPixels } from "../../support/wires.js"

const stage = number => report({ type: "operation", id: 0, stage: number, rotation: 0 })
const free = amount => report({ type: "free", amount })
const frame = bytes => [...stage(0), ...send(true, bytes), ...stage(1)]
const START = [
    ...free(9000),
    ...report({ type: "display", info: { id: 0, chip: "ssd1306", options: {}, dc: 20 } }),
    ...SET_UP,
    ...stage(0),
    ...send(false, [0x8d, 0x14, 0xa1, 0xc8, 0x20, 0x00, 0xaf]),
    ...send(true, new Array(1024).fill(0)),
    ...stage(2),
]
const TWO_FRAMES = [
    ...START,
    ...frame([1]),
    ...free(8000),
    ...WAIT_FOR_BUTTON,
    ...frame([6]),
    ...free(8500),
]

function project(firmware, files) {
    const cwd = folderWith({ "main.js": "", "tiny.bin": firmware, ...files })
    const run = options =>
        runProgram(join(cwd, "main.js"), {
            emulate: true,
            firmware: join(cwd, "tiny.bin"),
            seconds: 0.04,
            ...options,
        })
    const sim = (...args) => midpointHere(["sim", ...args], { cwd })
    return { run, sim }
}

test("instructions drive a panel over SPI, wait for an input, and are timed", async () => {
    const run = await project(tinyFirmware(TWO_FRAMES)).run({
        inputs: [{ name: "gpio14", value: 0, time: 20 }],
    })
    assert.deepEqual(run.frames.map(litPixels), ["0,0", "0,0 1,1 1,2"])
    const [first, second] = run.frames
    assert.equal(first.wireMs, 8 / 1250)
    // The start-up's 1,031 bytes take 6.6 ms, and are in no frame.
    assert.ok(
        first.time > 6.6 && first.time < 8 && first.busyMs < 0.1,
        `${first.time} ${first.busyMs}`,
    )
    assert.ok(second.time >= 20 && second.time < 21.5, String(second.time))
    // It never sleeps.
    assert.ok(Math.abs(second.busyMs - (second.time - first.time)) < 0.001)
    assert.equal(run.leastFree, 8000)
    assert.deepEqual(run.warnings, [])
})

test("I2C runs at the chip's real rate, which is 376 kHz where the SDK asks for 400", async () => {
    const info = { id: 0, chip: "ssd1306", options: {}, addresses: [0x3c] }
    const runAt = (high, low) =>
        project(
            tinyFirmware([
                ...report({ type: "display", info }),
                ...i2cClock(high, low),
                ...[...stage(0), ...i2cWrite(0x3c, [0, 0x8d, 0x14, 0xaf]), ...stage(2)],
                ...[...stage(0), ...i2cWrite(0x3c, [0x40, ...Array(98).fill(1)]), ...stage(1)],
            ]),
        ).run({ frames: 1 })
    const { frames, warnings } = await runAt(126, 187)
    // 100 bytes of nine bits, a start and a stop, at 126 + 187 + 11 + 8 cycles of 8 ns.
    const ms = (902 * 332 * 8) / 1e6
    assert.ok(Math.abs(frames[0].wireMs - ms) < 1e-9, String(frames[0].wireMs))
    assert.ok(Math.abs(frames[0].busyMs - ms) < 0.02, String(frames[0].busyMs))
    assert.deepEqual(warnings, [])
    assert.match((await runAt(50, 75)).warnings[0].message, /the I2C clock is 0\.91 MHz/)
})

test("an SHT30 answers a program's own driver with the inputs' values", async () => {
    // 0xbeef has the checksum 0x92 in the datasheet. Of 65,536, it is 85.52 °C or 74.58%.
    const beef = [0xbe, 0xef, 0x92]
    const fraction = (0xbeef - 0.5) / 0x10000
    const { run } = project(
        tinyFirmware([
            ...START,
            ...i2cClock(126, 187),
            ...[...i2cWrite(0x44, [0x2c, 0x06]), ...i2cExpect(0x44, [...beef, ...beef])],
            ...frame([1]),
        ]),
    )
    const inputs = [
        { name: "temperature", value: 175 * fraction - 45 },
        { name: "humidity", value: 100 * fraction },
    ]
    assert.equal((await run({ inputs, frames: 1 })).frames.length, 1)
    await assert.rejects(run({ inputs: inputs.slice(1), frames: 1 }), /drew nothing/)
})

test("a scripted I2C device answers by its last write, and takes the SHT30's place", async () => {
    const i2cReplies = [
        { address: 0x44, command: [0x2c], bytes: [1, 2] },
        { address: 0x44, command: [0x2c], bytes: [3], time: 16 },
    ]
    const steps = [
        ...[...START, ...i2cClock(126, 187), ...i2cExpect(0x44, [0])],
        ...[...i2cWrite(0x44, [0x2c, 0x06]), ...i2cExpect(0x44, [1, 2, 0])],
        ...[...waitUntil(32768), ...i2cExpect(0x44, [3, 0]), ...frame([1])],
    ]
    const { run } = project(tinyFirmware(steps))
    assert.equal((await run({ i2cReplies, frames: 1 })).frames.length, 1)
    await assert.rejects(run({ i2cReplies: i2cReplies.slice(0, 1), frames: 1 }), /drew nothing/)
})

test("the command sums up the speed and the memory, and saves the picture", async () => {
    const { sim } = project(tinyFirmware(TWO_FRAMES))
    const flags =
        "--emulate --firmware tiny.bin --frames 2 --strict --input gpio14=0@27 --out a.png"
    const { status, stdout } = await sim("main.js", ...flags.split(" "))
    assert.equal(status, 0)
    assert.match(stdout, /frame 2: 1 bytes, 0\.01 ms on the wire, 2\d\.\d ms in all\n/)
    assert.match(
        stdout,
        /on a Pico: first frame 0\.0 ms, then 2\d\.\d ms a frame, [45]\d\.\d frames a second, at least 8,000 variables free\nsaved a\.png/,
    )
})

test("a run that ends inside a frame gives the last whole one", async () => {
    const steps = [...START, ...frame([1]), ...stage(0), ...send(true, [255])]
    assert.equal(litPixels(await project(tinyFirmware(steps)).run()), "0,0")
})

test("SPI that reaches no pins gets a warning", async () => {
    const steps = [...START.filter(step => step !== SET_UP[0]), ...frame([1])]
    const { warnings } = await project(tinyFirmware(steps)).run({ frames: 1 })
    assert.deepEqual(
        warnings.map(({ code }) => code),
        ["spi-not-configured"],
    )
})

test("a firmware that stops, or never starts the program, is an error", async () => {
    const crashing = tinyFirmware([...free(1), ...waitUntil(16384)], { crashes: true })
    await assert.rejects(
        project(crashing).run(),
        /Espruino's firmware stopped 0\.02 s into the program: it crashed/,
    )
    const early = tinyFirmware(waitUntil(1024), { crashes: true })
    await assert.rejects(
        project(early).run(),
        /tiny\.bin did not start the program.*must be Espruino's firmware/,
    )
})

test("missing or wrong firmware, and another board, each get their own error", async () => {
    const targets = [
        { name: "js", board: "ESP32", program: "other.js" },
        { name: "ts", board: "esp32_devkit_c", program: "any.ts" },
    ]
    const { sim } = project(Buffer.alloc(999), {
        "devs.config.json": JSON.stringify({ targets }),
        "other.js": "",
        "any.ts": "console.log(1)",
        "pico.ts": "console.log(2)",
        "c3.ts": 'import { pins } from "@dsboard/esp32c3_supermini"',
        "page.uf2": "<html>",
    })
    for (const [args, message] of [
        ["main.js --emulate", /needs Espruino's firmware.*--firmware/],
        ["main.js --firmware tiny.bin", /add --emulate/],
        ["main.js --emulate --firmware gone.bin", /there is no firmware file gone\.bin/],
        ["main.js --emulate --firmware main.js", /must be a \.uf2 or \.bin/],
        ["main.js --emulate --firmware tiny.bin", /tiny\.bin is not Espruino's firmware/],
        ["main.js --emulate --firmware page.uf2", /page\.uf2 is not Espruino's firmware/],
        ["pico.ts --emulate --firmware page.uf2", /page\.uf2 is not firmware for an rp2040/],
        ["js --emulate", /only a Raspberry Pi Pico, and this program is for ESP32/],
        ["other.js --emulate", /is for ESP32/],
        ["ts --emulate", /is for esp32_devkit_c/],
        ["c3.ts --emulate", /is for esp32c3_supermini/],
    ]) {
        const { status, stderr } = await sim(...args.split(" "))
        assert.equal(status, 1, args)
        assert.match(stderr, message)
    }
})
