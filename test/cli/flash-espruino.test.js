// Flashing Espruino, through a stand-in serial port. With ESPRUINO set, the real interpreter too.

import assert from "node:assert/strict"
import { spawn } from "node:child_process"
import { once } from "node:events"
import { readFileSync, writeFileSync } from "node:fs"
import { createServer } from "node:net"
import { join, resolve } from "node:path"
import { describe, test } from "node:test"
import { gatherModules } from "../../dist/cli/flashing/espruino-modules.js"
import { inFolder } from "../support/commands.js"
import { REAL } from "../support/espruino.js"
import { folderWith, midpoint, ROOT } from "../support/programs.js"
import { fakeConsole, NEEDS_PTY, serialPort } from "../support/serial-port.js"

const MODULE = readFileSync(join(ROOT, "dist/espruino/midpoint-display.js"))
const PROGRAM =
    'print(typeof require("midpoint-display").SSD1306, require("mine").degrees) // \\ " °'

function project(program = "print(1)", board = "ESP32") {
    return folderWith({
        "devs.config.json": JSON.stringify({ targets: [{ name: "a", board, program: "a.js" }] }),
        "a.js": program,
        "modules/mine.js": 'exports.degrees = "21°"',
    })
}

const flash = (cwd, port, ...more) => midpoint(["flash", "--port", port, ...more], { cwd })

// Most of their time is spent waiting for the board.
describe("through a serial port", { ...NEEDS_PTY, concurrency: true }, () => {
    test("program and modules go to Storage whole, at 115,200 baud, and only once", async t => {
        const board = fakeConsole({ onLoad: () => "hello" })
        const port = await serialPort(t, board.serve)
        const cwd = project(PROGRAM)
        const { status, stdout, stderr } = await flash(cwd, port.path)
        assert.deepEqual([status, stderr, port.speed()], [0, "", 115200])
        assert.match(stdout, /found Espruino 2v29 for ESP32.*\| hello\nthe program has started\n$/s)
        assert.deepEqual(Object.fromEntries(board.files), {
            "midpoint-display": MODULE,
            mine: Buffer.from('exports.degrees = "21°"'),
            ".bootcde": Buffer.from(`${PROGRAM}\n`),
        })
        assert.ok(Math.abs(board.seconds - Date.now() / 1000) < 600)

        writeFileSync(join(cwd, "a.js"), 'require("midpoint-display")')
        const again = await flash(cwd, port.path, "--baud", "9600")
        assert.match(again.stdout, /midpoint-display: already on the board\nthe program: 28 bytes/)
        assert.equal(port.speed(), 9600)
    })

    test("a port that is silent, only echoes, or is not there is a failure", async t => {
        const silent = await serialPort(t)
        const echoing = await serialPort(t, (input, output) => input.pipe(output))
        const unanswered =
            /^error: nothing answered on .* at 115200 baud; .*Espruino's ESP32 firmware/
        const cases = [
            [silent.path, unanswered],
            [echoing.path, unanswered],
            [join(folderWith(), "none"), /^error: cannot open .*none \(No such file/],
        ]
        await Promise.all(
            cases.map(async ([path, pattern]) => {
                const { status, stderr } = await flash(project(), path)
                assert.equal(status, 1)
                assert.match(stderr, pattern)
            }),
        )
    })

    test("a board that restarts as its port opens is waited for", async t => {
        const board = fakeConsole()
        const port = await serialPort(t, (input, output) =>
            input.once("data", () => setTimeout(board.serve, 1200, input, output)),
        )
        assert.equal((await flash(project(), port.path)).status, 0)
    })

    test("a program that keeps the board from answering is not said to have started", async t => {
        const port = await serialPort(t, (input, output) =>
            fakeConsole({ onLoad: () => void input.removeAllListeners("data") }).serve(
                input,
                output,
            ),
        )
        const { stdout, stderr } = await flash(project(), port.path)
        assert.match(stdout, /written and verified\n$/)
        assert.match(stderr, /^warning: the program is on the board, which has not answered/)
    })

    const full = () => {
        throw new Error("Unable to find or create file")
    }
    for (const [name, behave, pattern] of [
        ["a damaged byte", () => ({ onWrite: (_, bytes) => bytes[0]++ }), /program was damaged/],
        ["a full Storage", () => ({ onWrite: full }), /the board says: .*Unable to find or create/],
        ["a pulled cable", unplug => ({ onWrite: unplug }), /connection to .* was lost/],
        [
            "an error at the start",
            () => ({ onLoad: () => "Uncaught Error: x" }),
            /failed as it started/,
        ],
    ]) {
        test(`${name} is a failure`, async t => {
            const board = fakeConsole(behave(() => port.unplug()))
            const port = await serialPort(t, board.serve)
            const { status, stdout, stderr } = await flash(project(), port.path)
            assert.equal(status, 1)
            assert.match(stderr, pattern)
            assert.doesNotMatch(stdout, /has started/)
        })
    }

    const withReal = { skip: REAL.skip }
    test("the real interpreter runs what was sent, and its errors are seen", withReal, async t => {
        const port = await serialPort(t, (input, output) => {
            const espruino = spawn(resolve(REAL.path), { cwd: folderWith() })
            t.after(() => espruino.kill("SIGKILL"))
            input.pipe(espruino.stdin)
            espruino.stdout.pipe(output)
        })
        const good = await flash(project(PROGRAM, "LINUX"), port.path)
        assert.deepEqual([good.status, good.stderr], [0, ""])
        assert.match(good.stdout, /\| function 21°\nthe program has started/)

        const bad = await flash(project("setTimeout(() => missing(), 100)"), port.path)
        assert.equal(bad.status, 1)
        assert.match(bad.stdout, /\| Uncaught .*missing/)
        assert.match(bad.stderr, /warning: the target is for ESP32.*failed as it started/s)
    })
})

test("a console on the network serves as a port", async t => {
    const board = fakeConsole()
    const server = createServer(socket =>
        board.serve(
            socket.on("error", () => {}),
            socket,
        ),
    ).listen(0, "127.0.0.1")
    t.after(() => server.close())
    await once(server, "listening")
    const { status } = await flash(project(), `tcp://127.0.0.1:${server.address().port}`)
    assert.equal(status, 0)
    assert.equal(`${board.files.get(".bootcde")}`, "print(1)\n")
})

test("modules that are neither built in nor beside the program come from the web", async t => {
    const web = {
        "https://www.espruino.com/modules/BME280.min.js": 'require("Helper")',
        "https://www.espruino.com/modules/Helper.js": "helper",
    }
    t.mock.method(
        globalThis,
        "fetch",
        async url => new Response(web[url], { status: web[url] ? 200 : 404 }),
    )
    const program = `require("Wifi"); get("http://x"); require('BME280'); require("mine")
        // require("Old")
        require("Nowhere")`
    let modules
    const { printed } = await inFolder(project(), async () => {
        modules = await gatherModules(program, ".", ["Wifi"])
    })
    assert.deepEqual([...modules.keys()].sort(), ["BME280", "Helper", "mine"])
    assert.equal(modules.get("Helper"), "helper")
    assert.deepEqual(printed.match(/no module \w+/g), ["no module Nowhere"])
})
