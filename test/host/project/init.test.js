// `midpoint init`: its table of boards, what it writes, and what it leaves alone.

import assert from "node:assert/strict"
import {
    existsSync,
    mkdirSync,
    readdirSync,
    readFileSync,
    symlinkSync,
    writeFileSync,
} from "node:fs"
import { join } from "node:path"
import { test } from "node:test"
import { glassColor, matchSnapshot, panelNames, runProgram } from "midpoint-display/simulator"
import { PNG } from "pngjs"
import { BOARDS, RUNTIMES } from "../../../dist/host/project/init/boards.js"
import { displaySetup, programText } from "../../../dist/host/project/init/program.js"
import { chooseStarter } from "../../../dist/host/project/init/starter.js"
import { wiringTable } from "../../../dist/host/project/init/wiring.js"
import { Project } from "../../../dist/host/toolchain/compile.js"
import { command } from "../../support/commands.js"
import { definitions } from "../../support/definitions.js"
import { onEachEspruino, runBare } from "../../support/espruino.js"
import { faceOf, shown } from "../../support/faces.js"
import { assertGlass, assertSame } from "../../support/glass.js"
import { folderWith, ROOT } from "../../support/programs.js"

const read = (...path) => readFileSync(join(...path), "utf8").replaceAll("\r", "")
const hardware = (board, panel, runtime = "devicescript") =>
    chooseStarter({ board, panel, runtime })
/** Without the interpreter, `init` for Espruino runs nothing, which makes it quick. */
const ESPRUINO = [["init", "--runtime", "espruino"], { ESPRUINO: "" }]

/** A folder where the package is installed, as a link. */
function installed(files) {
    const folder = folderWith(files)
    mkdirSync(join(folder, "node_modules"))
    symlinkSync(ROOT, join(folder, "node_modules/midpoint-display"), "junction")
    return folder
}

test("every pin is one that DeviceScript's board has, and that can drive a wire", () => {
    const { boards, archs } = new Project(ROOT).config
    for (const { name, devicescript, i2c, spi } of BOARDS) {
        const { pins, archId } = boards[devicescript.id]
        const { flash = "", usb = "", boot = "" } = archs[archId].pins
        const reserved = `${flash},${usb},${boot}`
            .split(",")
            .map(range => range.split("-").map(Number))
        for (const gpios of [i2c, spi].map(Object.values)) {
            assert.equal(new Set(gpios).size, gpios.length, name)
            for (const gpio of gpios) {
                assert.equal(pins[devicescript.pinPrefix + gpio], gpio, `${name} ${gpio}`)
                assert.ok(
                    !reserved.some(([first, last = first]) => gpio >= first && gpio <= last),
                    `${name} ${gpio}`,
                )
                assert.ok(archId !== "esp32" || gpio < 34, `${name} ${gpio} is input only`)
            }
        }
    }
})

test("the docs have the table's boards and pins, and the simulator's panels", () => {
    const rowsOf = text =>
        text.match(/^\|.*/gm).map(row =>
            row
                .split("|")
                .slice(1, -1)
                .map(cell => cell.replaceAll("`", "").trim()),
        )
    const [, , boards, panels] = read(ROOT, "docs/boards.md").split(/^#+ /m)
    assert.deepEqual(
        rowsOf(boards).slice(2),
        BOARDS.map(({ name, title, devicescript, espruino, i2c, spi }) =>
            [
                name,
                title,
                devicescript.id,
                espruino?.id ?? "",
                ...Object.values({ ...i2c, ...spi }),
            ].map(String),
        ),
    )
    assert.deepEqual(
        rowsOf(panels)
            .slice(2)
            .flatMap(([chip, sizes]) => sizes.split(", ").map(size => `${chip}-${size}`)),
        panelNames,
    )
    const guide = read(ROOT, "docs/guide.md").replaceAll("\r", "")
    // Without its opening comment.
    assert.ok(guide.includes(programText(hardware("pico", "ssd1306")).replace(/^.*\n\n/, "")))
    const wiring = guide.split("## 2.")[1].split("## 3.")[0]
    assert.deepEqual(
        rowsOf(wiring).slice(2),
        rowsOf(wiringTable(hardware("pico", "ssd1306"))).slice(2),
    )
})

test("the programs in boards/ use the table's pins", () => {
    const { targets } = JSON.parse(read(ROOT, "devs.config.json"))
    assert.deepEqual(
        targets.map(({ program }) => program).sort(),
        readdirSync(join(ROOT, "boards"))
            .map(name => `boards/${name}`)
            .sort(),
    )
    const wires = text => text.match(/\w+: (pins\.\w+|D\d+|SPI\d|I2C\d)/g).sort()
    for (const { name, board, program } of targets) {
        const [, espruino, boardName, chip] = /^(espruino-)?(\w+)-(\w+)$/.exec(name)
        const expected = hardware(boardName, chip, espruino && "espruino")
        assert.equal(board, expected.boardId)
        assert.deepEqual(wires(read(ROOT, program)), wires(displaySetup(expected).join("\n")), name)
    }
})

test("what cannot work is refused with the choices, and nothing is written", async () => {
    for (const [args, pattern, files] of [
        ["--board uno", /unknown board "uno"; use one of: pico, pico_w, esp32, /],
        [
            "--panel ili9341",
            /unknown panel "ili9341"; use one of: ssd1306-128x64, .*gc9a01-240x240$/,
        ],
        [
            "--board esp32s2 --runtime espruino",
            /for Espruino, --board is one of: pico, esp32, esp32c3;/,
        ],
        [
            "--board esp32s2 --panel st7789-240x320",
            /does not fit the ESP32-S2: .* 40960 bytes .* 38400.* fits .* pico/,
        ],
        [
            "--board esp32 --panel gc9a01 --runtime espruino",
            /does not fit .* 2800 variables .* 2058.* fits .* espruino on pico/,
        ],
        [
            "--board esp32c3 --panel st7789-172x320 --runtime espruino",
            // 320 lines of 88 bytes, in variables of 13.
            /does not fit .* 4095 variables .* buffer takes 2167, .* espruino on pico$/,
        ],
        ["", /^package.json is not JSON/, { "package.json": "{" }],
        ["", /^package.json must be an object/, { "package.json": '{ "scripts": [] }' }],
    ]) {
        const cwd = installed(files)
        const before = readdirSync(cwd)
        const { error } = await command(cwd, ["init", ...args.split(" ").filter(Boolean)])
        assert.equal(error.name, "CommandError")
        assert.match(error.message, pattern)
        assert.deepEqual(readdirSync(cwd), before)
    }
    assert.match((await command(folderWith(), ["init"])).error.message, /is not installed/)
    assert.equal(hardware("ESP32-C3", "SH1106").boardId, "esp32c3_supermini")
    assert.equal(hardware("esp32_devkit_c", "st7735").panel.name, "st7735-128x160-black")
})

test("only where the heap is short does the program go without partial updates", () => {
    const goesWithout = (...choice) =>
        programText(hardware(...choice)).includes("partialUpdates: false")
    assert.ok(goesWithout("esp32s2", "st7735-128x160-red"))
    assert.ok(!goesWithout("esp32s2", "st7735-80x160") && !goesWithout("pico", "st7735"))
    assert.throws(() => hardware("esp32s2", "gc9a01"), /does not fit/)
})

test("git ignores the password and the image that holds it, also with the user's own .gitignore", async () => {
    for (const [before, after] of [
        [undefined, "node_modules/\n.devicescript/\n.env.local\n*.actual.*\n"],
        ["mine", "mine\n.devicescript/\n.env.local\n"],
        [".devicescript/\r\n# .env.local\r\n", ".devicescript/\r\n# .env.local\r\n.env.local\r\n"],
        [".env.local\n.devicescript/", ".env.local\n.devicescript/"],
    ]) {
        const cwd = installed(before && { ".gitignore": before })
        assert.ifError((await command(cwd, ...ESPRUINO)).error)
        assert.equal(readFileSync(join(cwd, ".gitignore"), "utf8"), after)
    }
})

test("the user's files, scripts and layout stay as they were", async () => {
    const manifest = scripts =>
        `{\r\n\t"files": ["a", "b"],\r\n\t"scripts": {\r\n\t\t${scripts.join(",\r\n\t\t")}\r\n\t}\r\n}\r\n`
    const own = { "devs.config.json": "mine", "test/main.test.mjs": "mine" }
    const cwd = installed({
        ...own,
        "package.json": manifest([
            '"start": "mine"',
            '"test": "echo \\"Error: no test specified\\" && exit 1"',
        ]),
    })
    const { printed, error } = await command(cwd, ...ESPRUINO)
    assert.ifError(error)
    for (const name of Object.keys(own)) assert.equal(read(cwd, name), "mine")
    const expected = manifest([
        '"start": "mine"',
        '"test": "node --import midpoint-display/register --test"',
        ...["typecheck", "build", "flash"].map(name => `"${name}": "midpoint ${name}"`),
    ])
    assert.equal(readFileSync(join(cwd, "package.json"), "utf8"), expected)
    assert.match(printed, /the script "start" is yours; ours would be "midpoint sim"/)
    assert.match(printed, /add this to the targets in devs.config.json: .*"src\/main.js"/)

    writeFileSync(join(cwd, "src/main.js"), "mine")
    assert.doesNotMatch((await command(cwd, ...ESPRUINO)).printed, /wrote|added/)

    writeFileSync(join(cwd, "devs.config.json"), '{ "targets": [{ "name": "main" }] }')
    assert.match((await command(cwd, ...ESPRUINO)).printed, /targets in .*\{ "name": "main2",/)
    assert.equal(read(cwd, "src/main.js"), "mine")
})

test("a project that has the library from git lets npm 12 install it again", async () => {
    const init = async (list, source, files) => {
        const manifest = JSON.stringify({ [list]: { "midpoint-display": source } })
        const cwd = installed({ "package.json": manifest, ...files })
        const { printed } = await command(cwd, ...ESPRUINO)
        return { printed, settings: existsSync(join(cwd, ".npmrc")) && read(cwd, ".npmrc") }
    }
    for (const source of ["git+https://example.com/a.git", "github:me/a#v1", "git://example.com/a"])
        assert.match((await init("dependencies", source)).settings, /^allow-git=root$/m)
    assert.equal((await init("dependencies", "file:../a.tgz")).settings, false)

    const own = await init("devDependencies", "git+file:///a", { ".npmrc": "fund=false" })
    assert.equal(own.settings, "fund=false")
    assert.match(own.printed, /note: add allow-git=root to \.npmrc/)
})

test("a program that is already there gives the board and the snapshot", async () => {
    const program = read(ROOT, "boards/esp32-ssd1306.ts").replace(
        "../src/index",
        "midpoint-display",
    )
    const cwd = installed({ "src/main.ts": program })
    assert.ifError((await command(cwd, ["init"])).error)
    assert.equal(read(cwd, "src/main.ts"), program)
    assert.match(read(cwd, "devs.config.json"), /"board": "esp32_devkit_c"/)
    assert.ok(!existsSync(join(cwd, "WIRING.md")))
    const { data } = PNG.sync.read(readFileSync(join(cwd, "test/main.png")))
    assert.deepEqual(
        [2, 3].map(y => data[4 * (y * 128 + 64)]),
        [255, 0],
    )
})

test("the program has a prebuilt gauge wherever one fits", () => {
    const byHand = BOARDS.flatMap(({ name: board }) =>
        RUNTIMES.flatMap(runtime =>
            panelNames.flatMap(panel => {
                try {
                    const text = programText(hardware(board, panel, runtime))
                    return /new (m\.)?PrebuiltGauge/.test(text)
                        ? []
                        : `${runtime} ${board} ${panel}`
                } catch {
                    return []
                }
            }),
        ),
    )
    assert.deepEqual(
        byHand,
        panelNames
            .filter(name => name.startsWith("st7735-128x"))
            .map(name => `espruino esp32 ${name}`),
    )
})

test("a new project has its face, and its program ends at 75% without a warning", async () => {
    for (const [board, panel] of [
        ["esp32s3", "ssd1306-128x32"],
        ["esp32s2", "st7789-135x240"],
        ["esp32c3", "gc9a01-240x240"],
    ]) {
        const cwd = installed()
        assert.ifError((await command(cwd, ["init", "--board", board, "--panel", panel])).error)
        const { picture, warnings } = await runProgram(join(cwd, "src/main.ts"))
        assert.deepEqual(warnings, [])
        matchSnapshot(picture, join(cwd, "test/main.png"))
        const expected = await shown(panel, await faceOf({ panel, unit: "%" }), 75)
        assertSame(picture, expected.panel.picture, panel)
    }
})

onEachEspruino(() => {
    test("a gauge that is drawn by hand shows three quarters", async () => {
        const { picture } = await runBare(programText(hardware("esp32", "st7735", "espruino")))
        const isLevel = definitions.fillArc(64, 86, 53, 59, 135, 335)
        const isTrack = definitions.fillArc(64, 86, 53, 59, 350, 405)
        assertGlass(picture, (x, y) =>
            isLevel(x, y) ? glassColor(0x22d3ee) : isTrack(x, y) ? glassColor(0x334155) : undefined,
        )
    })
})

test("an Espruino project has Espruino's types", async () => {
    const cwd = installed()
    await command(cwd, [...ESPRUINO[0], "--panel", "st7735"], ESPRUINO[1])
    assert.match((await command(cwd, ["build"])).printed, /^main \(RP2040_PICO\): syntax checked/)
    writeFileSync(join(cwd, "src/arcs.js"), programText(hardware("esp32", "st7735", "espruino")))
    writeFileSync(join(cwd, "src/oled.js"), programText(hardware("esp32", "ssd1306", "espruino")))
    const wrong = [
        'const m = require("midpoint-display"), d = new m.SSD1306(m.i2cBus())',
        'setWatch(() => require("Storage").write("a", E.CRC32("b")), D15, { repeat: true })',
        'm.drawCircle(d.image.setFontAlign(0, 0).drawString("a", 1, 2), 1, 2, 3)',
        'd.drawCircle("1", 2, 3)',
        'd.image.print("a", 1, 2)',
        "m.spiBus({ sck: D1, dc: D2 })",
        'new m.SSD1306(m.i2cBus(), { panel: "128x65" })',
        "Buffer.alloc(1)",
        "d.fillScreen(0)",
    ]
    writeFileSync(join(cwd, "src/wrong.js"), wrong.join("\n"))
    const { printed, error } = await command(cwd, ["typecheck", "src"])
    assert.match(error.message, /wrong types in: src/)
    assert.deepEqual(
        printed.match(/^\S+\(\d+/gm),
        [4, 5, 6, 7, 8, 9].map(line => `src/wrong.js(${line}`),
    )
    assert.match(printed, /panel is one of: 128x64, .*for fillScreen\(\), use clear/s)
})
