// Flashing Espruino, through a stand-in serial port. With ESPRUINO set, the real interpreter too.

import assert from "node:assert/strict"
import { spawn } from "node:child_process"
import { once } from "node:events"
import { readFileSync, writeFileSync } from "node:fs"
import { createServer } from "node:net"
import { join, resolve } from "node:path"
import { Transform } from "node:stream"
import { describe, test } from "node:test"
import { gatherModules } from "../../../dist/host/flashing/espruino-modules.js"
import { inFolder } from "../../support/commands.js"
import { REAL } from "../../support/espruino.js"
import { folderWith, launch, midpoint, ROOT } from "../../support/programs.js"
import { fakeConsole, NEEDS_PTY, serialPort } from "../../support/serial-port.js"

const MODULE = readFileSync(join(ROOT, "dist/espruino/midpoint-display.js"))
const PROGRAM =
    'print(typeof require("midpoint-display").SSD1306, require("mine").degrees) // \\ " °'
/** Three pieces long. */
const LONG_PROGRAM = `// ${Array.from({ length: 300 }, (_, i) => i)}`

function project(program = "print(1)", board = "ESP32") {
    return folderWith({
        "devs.config.json": JSON.stringify({ targets: [{ name: "a", board, program: "a.js" }] }),
        "a.js": program,
        "modules/mine.js": 'exports.degrees = "21°"',
    })
}

const flash = (cwd, port, ...more) => midpoint(["flash", "--port", port, ...more], { cwd })

/** Passes each line through `change`, which also gets how many like it have come before. */
function faulty(change) {
    const seen = new Map()
    return new Transform({
        transform(bytes, _, done) {
            const text = String(bytes)
            const kind = text.replace(/"[^"]*"|\d+/g, "")
            seen.set(kind, (seen.get(kind) ?? -1) + 1)
            done(null, change(text, seen.get(kind)))
        },
    })
}

/** Ways to lose a USB packet of 64 bytes. */
const LOSSES = {
    "first packet": text => text.slice(64),
    "last packet": text => text.slice(0, text.length > 64 ? 64 : 0),
    "data's middle": text => text.replace(/"[\w+/]{64}/, '"'),
}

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

    test("earlier programs are erased, start-up scripts are named, and other files stay", async t => {
        const board = fakeConsole()
        for (const name of [".varimg", ".bootrst", ".boot0", ".settings", "log"])
            board.files.set(name, Buffer.from("old"))
        const { stdout, stderr } = await flash(project(), (await serialPort(t, board.serve)).path)
        assert.deepEqual([...board.files.keys()], [".boot0", ".settings", "log", ".bootcde"])
        assert.equal(board.resets, 2)
        assert.match(stdout, /erased .* save\(\) had stored\nerased .* E\.setBootCode\(\)/)
        assert.match(stderr, /^warning: the board runs \.boot0 before the program.*\n$/)
    })

    test("no more than 128 bytes are sent without an answer", async t => {
        const board = fakeConsole()
        let [unanswered, most] = [0, 0]
        const port = await serialPort(t, (input, output) => {
            input.on("data", text => {
                unanswered += text.length
                most = Math.max(most, unanswered)
            })
            board.serve(input, {
                write: text =>
                    setImmediate(() => {
                        unanswered = 0
                        output.write(text)
                    }),
            })
        })
        const name = "a".repeat(28)
        const cwd = project(`require("midpoint-display"); require("${name}")`)
        writeFileSync(join(cwd, `modules/${name}.js`), "// a")
        assert.equal((await flash(cwd, port.path)).status, 0)
        assert.equal(board.files.size, 3)
        assert.ok(most <= 128, `${most} bytes`)
    })

    for (const [name, lose] of Object.entries(LOSSES)) {
        test(`each kind of line may lose its ${name}`, async t => {
            const board = fakeConsole({ onLoad: () => "hello" })
            const wire = faulty((text, before) => (before || text === "\x03" ? text : lose(text)))
            const port = await serialPort(t, (input, output) =>
                board.serve(input.pipe(wire), output),
            )
            const { status, stdout, stderr } = await flash(project(LONG_PROGRAM), port.path)
            assert.deepEqual([status, stderr, board.resets], [0, "", 1])
            assert.match(stdout, /\| hello\nthe program has started/)
            assert.equal(`${board.files.get(".bootcde")}`, `${LONG_PROGRAM}\n`)
        })
    }

    test("a piece whose answer is lost is not written twice", async t => {
        let writes = 0
        const board = fakeConsole({ onWrite: () => writes++ })
        let hasLost = false
        const wire = faulty(text => {
            if (writes !== 2 || hasLost) return text
            hasLost = true
        })
        const port = await serialPort(t, (input, output) => {
            wire.pipe(output)
            board.serve(input, wire)
        })
        assert.equal((await flash(project(LONG_PROGRAM), port.path)).status, 0)
        assert.deepEqual([hasLost, writes], [true, 3])
        assert.equal(`${board.files.get(".bootcde")}`, `${LONG_PROGRAM}\n`)
    })

    test("a silent ESP32 may be looping, so the way to erase its program is given", async t => {
        const [esp32, pico] = await Promise.all(
            ["ESP32C3_IDF4", "RP2040_PICO"].map(async board => {
                const { path } = await serialPort(t)
                return (await flash(project("1", board), path)).stderr.replaceAll(path, "PATH")
            }),
        )
        assert.match(esp32, /loops for ever.* esptool --port PATH erase_region 0x320000 0xE0000\n$/)
        assert.match(pico, /^error: nothing answered .* or --baud\n$/)
    })

    test("a port that only echoes, or is not there, is a failure", async t => {
        const echoing = await serialPort(t, (input, output) => input.pipe(output))
        const unanswered =
            /^error: nothing answered on .* at 115200 baud; .*Espruino's ESP32 firmware/
        const cases = [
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
        assert.match(
            stderr,
            /^warning: the program is on the board, which has not answered.*erase_/,
        )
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
            // Once only, since this build ends at a second Ctrl-C.
            const lose = LOSSES["last packet"]
            const wire = faulty((text, before) =>
                before === 5 && text.includes("CRC") ? lose(text) : text,
            )
            input.pipe(wire).pipe(espruino.stdin)
            espruino.stdout.pipe(output)
        })
        const program = `${LONG_PROGRAM}\nprint(require("mine").degrees)`
        const good = await flash(project(program, "LINUX"), port.path)
        assert.deepEqual([good.status, good.stderr], [0, ""])
        assert.match(good.stdout, /\| 21°\nthe program has started/)

        const bad = await flash(project("setTimeout(() => missing(), 100)"), port.path)
        assert.equal(bad.status, 1)
        assert.match(bad.stdout, /\| Uncaught .*missing/)
        assert.match(bad.stderr, /warning: the target is for ESP32.*failed as it started/s)
    })

    const OLD_PROGRAM = 'setInterval(() => print("ol" + "d"), 50)'
    for (const [way, keep] of Object.entries({
        "save()": `${OLD_PROGRAM}; save()`,
        "E.setBootCode()": `E.setBootCode('${OLD_PROGRAM}', true); load()`,
    })) {
        test(`after ${way}, the real interpreter runs only the new program`, withReal, async t => {
            const { child, until } = launch(resolve(REAL.path), [], { cwd: folderWith() })
            t.after(() => child.kill("SIGKILL"))
            child.stdin.write(`${keep}\n`)
            await until(/old\s.*old\s/s)
            const port = await serialPort(t, (input, output) => {
                input.pipe(child.stdin)
                child.stdout.pipe(output)
            })
            const { stdout } = await flash(project('print("new")', "LINUX"), port.path)
            assert.deepEqual(stdout.match(/^\| (old|new)$/gm), ["| new"])
        })
    }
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
