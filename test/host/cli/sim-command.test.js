import assert from "node:assert/strict"
import { readdirSync, readFileSync } from "node:fs"
import { dirname, join } from "node:path"
import { test } from "node:test"
import { runProgram } from "midpoint-display/simulator"
import { GifReader } from "omggif"
import { PNG } from "pngjs"
import { drawPicture } from "../../../dist/host/playback/art.js"
import { GifRecording } from "../../../dist/host/playback/gif.js"
import { Summary } from "../../../dist/host/playback/summary.js"
import { Picture } from "../../../dist/host/simulator/pictures/picture.js"
import { midpointHere } from "../../support/commands.js"
import { assertPixels, definitions } from "../../support/definitions.js"
import { STAND_IN } from "../../support/espruino.js"
import {
    fileWith,
    folderWith,
    launch,
    midpoint,
    programWith,
    startMidpoint,
} from "../../support/programs.js"
import { IMPORT_FLAG } from "../../support/shared-compiler.js"

const START = "const d = new SSD1306(i2cBus()); await d.init()"
const CIRCLE = `${START}; d.drawCircle(64, 32, 30); await d.show()`
const ENDLESS = `${START}; for (let r = 0; ; r++) { d.clear(); d.drawCircle(64, 32, r % 30); await d.show(); await ds.sleep(100) }`

test("with no flags the glass is in the terminal, and nothing is written", async () => {
    const file = programWith(`console.log("a \\x1b[31mred\\x07 word"); ${CIRCLE}`)
    const { status, stdout } = await midpoint(["sim", "main.ts"], { cwd: dirname(file) })
    assert.equal(status, 0)
    assert.match(stdout, /^a red word\nframe 1: 522 bytes, 47.02 ms on the wire\n/)
    const rows = stdout.match(/(?<=│).*(?=│)/g)
    const isLit = (x, y) => (y & 1 ? "▄█" : "▀█").includes(rows[y >> 1][x])
    assertPixels({ width: 128, height: 64 }, isLit, definitions.drawCircle(64, 32, 30))
    assert.deepEqual(readdirSync(dirname(file)), ["main.ts"])
})

test("in a terminal an animation is redrawn in place, within the window", async () => {
    const pretend =
        "Object.assign(process.stdout, { isTTY: true, columns: 80, rows: 24, getColorDepth: () => 1 })"
    const env = {
        ...process.env,
        NODE_OPTIONS: `--import=data:text/javascript,${encodeURIComponent(pretend)}`,
    }
    const { stdout } = await midpoint(["sim", programWith(ENDLESS), "--frames", "4"], { env })
    const screens = stdout.split("\x1b[19F\x1b[J")
    assert.match(
        screens[0],
        /^┌─{64}┐\n(│.{64}│\n){16}└─+┘\nframe 1: \d+ bytes, [\d.]+ ms on the wire\n$/,
    )
    assert.match(screens.at(-1), /4 frames; first \d+ bytes/)
    assert.ok(screens.length > 2)
})

test("the list and the summary leave out frames that send nothing, and give the first apart", async () => {
    const file = programWith(`${START}
        for (const width of [128, 128, 1, 1, 1, 2, 3]) { d.fillRect(0, 8 * Math.min(width, 7), width, 8); await d.show() }`)
    const { frames } = await runProgram(file, { frames: 6 })
    const [first, second, third] = frames.filter(frame => frame.bytes > 0)
    assert.deepEqual(
        frames.map(frame => frame.bytes),
        [first.bytes, 0, second.bytes, 0, 0, third.bytes],
    )

    const { stdout } = await midpointHere(["sim", file, "--frames", "6"])
    const traffic = ({ bytes, wireMs }) => `${bytes} bytes, ${wireMs.toFixed(2)} ms on the wire`
    const mean = {
        bytes: (second.bytes + third.bytes) / 2,
        wireMs: (second.wireMs + third.wireMs) / 2,
    }
    assert.deepEqual(stdout.match(/^\w.*/gm), [
        ...[first, second, third].map((frame, i) => `frame ${i + 1}: ${traffic(frame)}`),
        `ssd1306-128x64: 3 frames; first ${traffic(first)}; then on average ${traffic(mean)}`,
        "not counted: 3 frames that sent nothing",
    ])
})

test("the emulator's speed is that of the later frames that send something", () => {
    const summary = new Summary()
    const add = (time, bytes, busyMs) => summary.add({ time, bytes, busyMs, wireMs: 0 })
    add(900, 0, 1)
    assert.match(
        summary.lines({ panel: "p" }, "a.ts")[0],
        /^p: nothing was sent after the start-up/,
    )
    for (const frame of [
        [1000, 9, 900],
        [1100, 0, 1],
        [1250, 9, 60],
        [1500, 9, 70],
        [1900, 0, 1],
    ])
        add(...frame)
    assert.equal(
        summary.speed({}, "a.ts"),
        "on a Pico: first frame 900.0 ms, then 65.0 ms a frame (at most 70.0), 4.0 frames a second",
    )
})

test("a small terminal gets braille, and a colour one colours", () => {
    const picture = { width: 8, height: 4, pixels: new Uint32Array(32).fill(0xff0000, 0, 1) }
    assert.equal(
        drawPicture(picture, { columns: 6, rows: 9, colorDepth: 1 })[1],
        "│⠁\u2800\u2800\u2800│",
    )
    assert.equal(drawPicture(picture, { columns: 4, rows: 9, colorDepth: 1 })[1], "│⠁\u2800│")
    assert.ok(
        drawPicture(picture, { columns: 80, rows: 9, colorDepth: 24 })[1].includes(
            "38;2;255;0;0;48;2;0;0;0m▀",
        ),
    )
})

test("--out saves a PNG with a pixel for each of the panel's, or a GIF with the program's timing", async () => {
    const folder = folderWith()
    await Promise.all([
        midpoint(["sim", programWith(CIRCLE), "--out", join(folder, "a b.png"), "--scale", "1"]),
        midpoint([
            "sim",
            programWith(ENDLESS),
            "--out",
            join(folder, "a.gif"),
            "--scale",
            "2",
            "--frames",
            "12",
        ]),
    ])
    const png = PNG.sync.read(readFileSync(join(folder, "a b.png")))
    assert.deepEqual([png.width, png.height], [128, 64])
    assertPixels(
        png,
        (x, y) => png.data.readUInt32BE(4 * (y * 128 + x)),
        (x, y) => (definitions.drawCircle(64, 32, 30)(x, y) ? 0xffffffff : 0xff),
    )

    const gif = new GifReader(readFileSync(join(folder, "a.gif")))
    assert.equal(gif.numFrames(), 12)
    assert.ok(gif.frameInfo(5).delay >= 10 && gif.frameInfo(5).delay <= 13)
    const rgba = new Uint8Array(256 * 128 * 4)
    gif.decodeAndBlitFrameRGBA(11, rgba)
    assertPixels(
        gif,
        (x, y) => rgba[4 * (y * 256 + x)] === 255,
        (x, y) => definitions.drawCircle(64, 32, 11)(x >> 1, y >> 1),
    )
})

test("inputs and I2C devices come from flags, and the terminal is upright where a file is not", async () => {
    const file = programWith(`import { i2c } from "@devicescript/i2c"
        await i2c.writeBuf(0x70, hex\`01\`); await i2c.writeBuf(0x71, hex\`01\`)
        const sensor = new ds.Temperature()
        const d = new ST7735(spi(), { rotation: 90 }); d.palette.setAt(0, 0x0b1020); await d.init()
        d.fillCircle(20, 30, await sensor.reading.read()); await d.show()
        await ds.sleep(1000)
        d.fillCircle(120, 90, await sensor.reading.read()); await d.show()`)
    const out = join(folderWith(), "a.png")
    const flags =
        "--i2c-device 0x70 --i2c-device 113 --input temperature=10 --input temperature=3@1000"
    const args = ["sim", file, "--strict", ...flags.split(" ")]
    const { status, stdout, stderr } = await midpointHere(args)
    await midpointHere([...args, "--out", out, "--scale", "1"])
    assert.equal(status, 0, stderr)
    const discs = [definitions.fillCircle(20, 30, 10), definitions.fillCircle(120, 90, 3)]
    const inDisc = (x, y) => discs.some(disc => disc(x, y))
    const rows = stdout.match(/(?<=│).*(?=│)/g)
    const isLit = (x, y) => (y & 1 ? "▄█" : "▀█").includes(rows[y >> 1][x])
    assertPixels({ width: 160, height: 128 }, isLit, inDisc)
    const png = PNG.sync.read(readFileSync(out))
    assertPixels(
        png,
        (x, y) => png.data[4 * (y * 128 + x)] === 255,
        (x, y) => inDisc(y, 127 - x),
    )
})

test("round glass looks round in text, PNG and GIF, but at --scale 1 a PNG is the plain pixels", async () => {
    const file = programWith(`import { GC9A01 } from "midpoint-display"
        const d = new GC9A01(spi()); await d.init(); d.fillCircle(120, 120, 10); await d.show(); ds.restart()`)
    const cwd = dirname(file)
    const { stdout } = await midpointHere(["sim", "main.ts"], { cwd })
    for (const flags of ["--out=1.png --scale=1", "--out=2.png --scale=2", "--out=a.gif --scale=1"])
        await midpointHere(["sim", "main.ts", ...flags.split(" ")], { cwd })
    const isOutside = (x, y) => Math.hypot(x - 119.5, y - 119.5) > 120
    const inDisc = definitions.fillCircle(120, 120, 10)
    const rows = stdout.match(/(?<=│).*(?=│)/g)
    assertPixels(
        { width: 240, height: 120 },
        (x, row) => rows[row][x] === "·",
        (x, row) => isOutside(x, 2 * row) || isOutside(x, 2 * row + 1),
    )
    const gif = new GifReader(readFileSync(join(cwd, "a.gif")))
    const gifData = Buffer.alloc(240 * 240 * 4)
    gif.decodeAndBlitFrameRGBA(0, gifData)
    const png = name => PNG.sync.read(readFileSync(join(cwd, name)))
    for (const [{ data, ...size }, corner] of [
        [png("1.png"), 0],
        [png("2.png"), 0x39404e],
        [{ data: gifData, width: 240, height: 240 }, 0x39404e],
    ]) {
        const onGlass = at => Math.floor((at * 240) / size.width)
        const expected = (x, y) => (isOutside(x, y) ? corner : inDisc(x, y) ? 0xffffff : 0)
        assertPixels(
            size,
            (x, y) => data.readUIntBE(4 * (y * size.width + x), 3),
            (x, y) => expected(onGlass(x), onGlass(y)),
        )
    }
})

test("without colours, a faint shape is shaded and what lies on it is solid, in blocks and in braille", () => {
    const row = [...Array(8).fill(0x0b1020), 0x243044, 0x243044, 0xfbbf24, 0xfbbf24]
    const picture = { width: 12, height: 4, pixels: Uint32Array.from(Array(4).fill(row).flat()) }
    assert.equal(drawPicture(picture, { columns: 80, rows: 9, colorDepth: 1 })[1], "│        ░░██│")
    assert.equal(
        drawPicture(picture, { columns: 8, rows: 9, colorDepth: 1 })[1],
        `│${"\u2800".repeat(4)}⢕⣿│`,
    )
})

test("a GIF is large enough for every rotation of its frames", () => {
    const gif = new GifRecording(2)
    gif.add(new Picture(6, 4), 0)
    gif.add(new Picture(4, 6), 100)
    const read = new GifReader(gif.finish())
    assert.deepEqual([read.width, read.height, read.frameInfo(0).disposal], [12, 12, 2])
})

test("the time limit ends an endless program", async () => {
    const { status, stdout } = await midpointHere(["sim", programWith(ENDLESS), "--seconds", "0.5"])
    assert.equal(status, 0)
    assert.match(stdout, /frame 4: .*\n┌.*ssd1306-128x64: 4 frames/s)
})

for (const [what, source, pattern] of [
    ["a compile error", "\nconst a: number = 'text'", /^error: main\.ts\(3,7\): error TS2322/],
    [
        "an exception",
        `${START}\nd.drawCircle(1, 2, NaN)`,
        /^error: main\.ts:3: Error: r must be a number/,
    ],
    ["the opcode limit", "\n\nwhile (true) {}", /^error: main\.ts:4: .*131,072 opcodes/],
    [
        "running out of memory",
        "const all = []\nwhile (true) all.push(Buffer.alloc(9000))",
        /^error: main\.ts:3: .*out of memory/,
    ],
    ["a program that never draws", "console.log(1)", /^error: main\.ts drew nothing/],
    [
        "a program that never shows",
        `${START}; d.drawCircle(9, 9, 5)`,
        /drew nothing.*await show\(\)/,
    ],
]) {
    test(`${what} gives one line and a failure`, async () => {
        const { status, stderr } = await midpointHere(["sim", "main.ts"], {
            cwd: dirname(programWith(source)),
        })
        assert.equal(status, 1)
        assert.match(stderr, pattern)
        assert.equal(stderr.trim().split("\n").length, 1, stderr)
    })
}

test("bad arguments are refused before anything is compiled", async () => {
    const file = fileWith("main.ts", "this would not compile")
    assert.equal((await midpoint(["sim", file, "--scale", "17"])).status, 1)
    for (const [args, pattern] of [
        [["nowhere.ts"], /there is no file nowhere\.ts/],
        [[file, "--panel", "ili9341"], /unknown panel "ili9341"; use one of: ssd1306-128x64/],
        [[file, "--scale", "17"], /scale must be a whole number from 1 to 16/],
        [[file, "--frames", "0"], /frames must be a whole number from 1 to 1000000/],
        [[file, "--frames", "1001", "--out", "a.gif"], /from 1 to 1000,/],
        [[file, "--seconds", "-1"], /seconds must be above 0/],
        [[file, "--input", "button"], /'button' is invalid.* button=1@500/],
        [[file, "--input", "button=1@soon"], /button=1@500/],
        [[file, "--i2c-device", "0x80"], /from 1 to 127/],
        [[file, "--out", "a.jpg"], /\.png or \.gif/],
        [[file, "--out", "no/a.png"], /folder no, which does not exist/],
    ]) {
        const { status, stderr } = await midpointHere(["sim", ...args])
        assert.equal(status, 1)
        assert.match(stderr, pattern)
    }
})

const POSIX = { skip: process.platform === "win32" && "needs signals" }

test("Ctrl-C keeps the picture so far, and leaves no process or scratch file", POSIX, async () => {
    const espruino = `var m = require("midpoint-display"), d = new m.SSD1306(m.i2cBus()), r = 1;
        print("pid " + process.pid);
        d.init().then(() => setInterval(() => { d.drawCircle(9, 9, r++ % 9); d.show() }, 20))`
    for (const file of [programWith(ENDLESS), fileWith("main.js", espruino)]) {
        const [scratch, cwd] = [folderWith(), folderWith()]
        const env = {
            ...process.env,
            TMPDIR: scratch,
            ESPRUINO: STAND_IN.path,
        }
        const { child, result, until } = startMidpoint(
            ["sim", file, "--seconds", "86400", "--out", "last.png"],
            { env, cwd },
        )
        await until(/frame 3:/)
        child.kill("SIGINT")
        const { status, stdout } = await result
        assert.equal(status, 130)
        assert.deepEqual([readdirSync(scratch), readdirSync(cwd)], [[], ["last.png"]])
        if (file.endsWith(".js"))
            assert.throws(() => process.kill(Number(/pid (\d+)/.exec(stdout)[1]), 0), /ESRCH/)
    }
})

test("memory stays flat while an endless program runs", async () => {
    const script = `
        import { playProgram } from ${JSON.stringify(new URL("../../../dist/host/simulator/run/run.js", import.meta.url))}
        let frames = 0
        await playProgram(process.argv[1], { frames: 6000, seconds: 86400 }, { output() {}, frame() {
            if (++frames % 3000) return
            gc()
            console.log(process.memoryUsage().heapUsed + process.memoryUsage().arrayBuffers)
        } })`
    const { stdout, stderr } = await launch(process.execPath, [
        IMPORT_FLAG,
        "--expose-gc",
        "--input-type=module",
        "-e",
        script,
        programWith(ENDLESS),
    ]).result
    const [early, late] = stdout.split("\n").map(Number)
    // Keeping the frames in between would take 98 MB.
    assert.ok(late - early < 10e6, stdout + stderr)
})
