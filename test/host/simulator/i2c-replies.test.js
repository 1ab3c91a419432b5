// `i2cReplies`: a scripted device for a program's own sensor driver.

import assert from "node:assert/strict"
import { test } from "node:test"
import { runProgram } from "midpoint-display/simulator"
import { midpointHere } from "../../support/commands.js"
import { onEachEspruino, runBare } from "../../support/espruino.js"
import { fileWith, ON_PICO, programWith } from "../../support/programs.js"

const REPLIES = [
    { address: 0x48, command: [1], bytes: [0xb1, 0xb2], time: 1200 },
    { address: 0x48, command: [1, 2], bytes: [0xc1] },
    { address: 0x48, command: [1], bytes: [0xa1, 0xa2, 0xa3] },
    { address: 0x48, bytes: [0xd1, 0xd2] },
    { address: 0x49, bytes: [0xee], time: 1200 },
]
const FLAGS = ["48:01=b1b2@1200", "0x48:0102=C1", "48:0x01=a1 a2,0xa3", "48=d1d2", "49=ee@1200"]

/** `read(address, command)` writes the command, if it has any bytes, and then prints two bytes. */
const EARLY = [
    [0x48, [], "209,210"],
    [0x48, [1], "161,162"],
    [0x48, [], "161,162"],
    [0x48, [1, 2, 3], "193,0"],
    [0x48, [2, 1], "209,210"],
    [0x49, [1], "0,0"],
]
const LATE = [
    [0x48, [1], "177,178"],
    [0x48, [1, 2], "193,0"],
    [0x49, [], "238,0"],
]
const EXPECTED = [...EARLY, ...LATE].map(read => read[2])
const callsOf = (reads, prefix = "") =>
    reads.map(([address, command]) => `${prefix}read(${address}, [${command}]);`).join("")

const DEVICESCRIPT = `${ON_PICO}; import { i2c } from "@devicescript/i2c"
    async function read(address: number, command: number[]) {
        const bytes = await i2c.xfer(address, Buffer.from(command), 2)
        console.log(bytes[0] + "," + bytes[1])
    }
    ${callsOf(EARLY, "await ")} await ds.sleep(1300); ${callsOf(LATE, "await ")}
    const d = new SSD1306(i2cBus()); await d.init(); await d.show()`

const ESPRUINO = `I2C1.setup({ sda: D4, scl: D5, bitrate: 400000 });
    function read(address, command) {
        if (command.length) I2C1.writeTo(address, command);
        print(I2C1.readFrom(address, 2).join());
    }
    ${callsOf(EARLY)}
    var m = require("midpoint-display"), d = new m.SSD1306(m.i2cBus());
    setTimeout(() => { ${callsOf(LATE)} d.init().then(() => d.show()) }, 1300);`

const OPTIONS = { i2cReplies: REPLIES, frames: 1 }

test("a DeviceScript program reads the reply for its last write and the time", async () => {
    const { output, warnings } = await runProgram(programWith(DEVICESCRIPT), OPTIONS)
    assert.deepEqual([output, warnings], [EXPECTED, []])
})

onEachEspruino(() => {
    test("an Espruino program reads the reply for its last write and the time", async () => {
        const source = `${ESPRUINO} print(I2C1.readReg(0x48, 1, 3).join())`
        const { output } = await runBare(source, OPTIONS)
        assert.deepEqual(output, EXPECTED.toSpliced(EARLY.length, 0, "161,162,163"))
    })
})

const skip = !process.env.PICO_DIR && "set PICO_DIR, as docs/performance.md describes"

test("both real firmwares read the same replies", { skip }, async () => {
    for (const [file, name] of [
        [programWith(DEVICESCRIPT), "devicescript-rp2040-pico.uf2"],
        [fileWith("main.js", ESPRUINO), "espruino_rp2040.bin"],
    ]) {
        const firmware = `${process.env.PICO_DIR}/dist/${name}`
        const { output } = await runProgram(file, { ...OPTIONS, emulate: true, firmware })
        assert.deepEqual(output, EXPECTED, name)
    }
})

test("--i2c-reply takes hex, and a bad reply is refused with its cause", async () => {
    const file = programWith(DEVICESCRIPT)
    const sim = flags =>
        midpointHere(["sim", file, ...flags.flatMap(flag => ["--i2c-reply", flag])])
    assert.deepEqual((await sim(FLAGS)).stdout.match(/^\d+,\d+$/gm), EXPECTED)
    for (const flag of ["48", "48=", "48=1", "48:=01", "48:1=01", "48=zz", "148=01", "48=01@soon"])
        assert.match((await sim([flag])).stderr, /must be like 48=1980/, flag)

    for (const [reply, message] of [
        [null, /an I2C reply must be like/],
        [{ address: 0x80, bytes: [] }, /address must be a whole number from 1 to 127, not 128/],
        [{ address: 1 }, /an I2C reply's bytes must be an array/],
        [{ address: 1, bytes: [256] }, /a byte in an I2C reply's bytes must be .* not 256/],
        [{ address: 1, bytes: [], command: 5 }, /an I2C reply's command must be an array/],
        [{ address: 1, bytes: [], time: -1 }, /time of an I2C reply must be 0 ms or more/],
        [{ address: 1, bytes: [], at: 1 }, /unknown option at/],
        [{ address: 0x3d, bytes: [] }, /cannot share 0x3d/],
    ])
        await assert.rejects(runProgram(file, { i2cReplies: [reply], address: 0x3d }), message)
})
