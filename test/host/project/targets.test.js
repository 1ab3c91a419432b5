// devs.config.json, and the commands that build and simulate its targets.

import assert from "node:assert/strict"
import { readFileSync } from "node:fs"
import { join } from "node:path"
import { test } from "node:test"
import { runProgram } from "midpoint-display/simulator"
import { command, midpointHere } from "../../support/commands.js"
import { definitions } from "../../support/definitions.js"
import { assertGlass, PALETTE } from "../../support/glass.js"
import { folderWith, midpoint, ROOT } from "../../support/programs.js"

const { targets } = JSON.parse(readFileSync(join(ROOT, "devs.config.json"), "utf8"))
const TARGET = { name: "a", board: "pico", program: "a.ts" }

function project(config, files = {}) {
    const text = Array.isArray(config) ? JSON.stringify({ targets: config }) : config
    return folderWith({
        "devs.config.json": text,
        "devsconfig.json": "{}",
        "package.json": "{}",
        "a.ts": 'console.log("marker text")',
        ...files,
    })
}

test("every target builds, with its hardware settings", async () => {
    const { printed, error } = await command(ROOT, ["build"])
    assert.ifError(error)
    assert.equal(printed.trim().split("\n").length, targets.length)
    assert.ok(
        readFileSync(join(ROOT, ".devicescript/bin/esp32-ssd1306.devs")).includes("i2c.pinSDA"),
    )
})

test("each DeviceScript target draws its circles without a warning", async () => {
    const outermost = { 64: [[64, 32, 30], 1], 160: [[64, 80, 60], 2], 240: [[120, 120, 112], 2] }
    for (const { name, program } of targets.filter(target => target.program.endsWith(".ts"))) {
        const { picture, warnings, panel } = await runProgram(join(ROOT, program))
        assert.equal(panel.split("-")[0], name.split("-")[1])
        const [circle, color] = outermost[picture.height]
        assertGlass(
            picture,
            (x, y) => (definitions.drawCircle(...circle)(x, y) ? PALETTE[color] : undefined),
            0,
            name,
        )
        assert.deepEqual(warnings, [], name)
    }
})

test("sim without a name shows both panels", async () => {
    const { status, stdout } = await midpoint(["sim"], { cwd: ROOT })
    assert.equal(status, 0)
    assert.match(stdout, /█.*ssd1306-128x64: 1 frame.*█.*st7735-128x160-black: 1 frame/s)
    assert.match(stdout, /name a target to see it: esp32-ssd1306, /)
})

test("sim takes a target or a file, and says which it lacks", async () => {
    const cwd = project([TARGET, { ...TARGET, name: "b.ts" }])
    const cases = [
        [["c"], cwd, /^error: devs.config.json has no target "c"; use one of: a, b.ts\n$/],
        [["c.ts"], cwd, /^error: there is no file c.ts\n$/],
        [["--out", "a.png"], cwd, /^error: name a target; use one of: a, b.ts\n$/],
        [["b.ts", "--scale", "0"], cwd, /^b.ts: a.ts\nerror: scale must be/],
        [["a.ts", "--scale", "0"], project("broken"), /^error: scale must be/],
        [[], folderWith(), /^error: there is no devs.config.json .*midpoint init/],
    ]
    for (const [args, cwd, pattern] of cases) {
        const { status, stdout, stderr } = await midpointHere(["sim", ...args], { cwd })
        assert.equal(status, 1)
        assert.match(stdout + stderr, pattern)
    }
})

test("a mistake in the file names the key", async () => {
    for (const [config, pattern] of [
        ['{\n"targets": [\n{"name": "a" "board": "b"}]}', /is not JSON: comma expected on line 3/],
        ["", /is not JSON: value expected on line 1/],
        ["{} /* open", /is not JSON: unexpected end of comment/],
        ['{"__proto__": {"targets": []}}', /: __proto__ is not a known key/],
        ['{"target": []}', /: target is not a known key/],
        [Buffer.from('{\n"caf\xe9": 1}', "latin1"), /line 2 is not UTF-8/],
        ["[]", /the top level must be an object/],
        [[], /: targets must be a list/],
        [[{ ...TARGET, borad: "pico" }], /targets\[0\]\.borad is not a known key/],
        [[TARGET, { name: "b", board: "pico" }], /targets\[1\]\.program is missing/],
        [[{ ...TARGET, name: 7 }], /targets\[0\]\.name must be some text, not 7/],
        [[{ ...TARGET, name: "../a" }], /targets\[0\]\.name may hold only/],
        [[TARGET, TARGET], /targets\[1\]\.name "a" is also/],
        [
            [{ ...TARGET, program: "b.ts" }],
            /targets\[0\]\.program names b\.ts, which does not exist/,
        ],
        [
            [{ ...TARGET, board: "piko" }],
            /targets\[0\]\.board "piko" is no DeviceScript board; use: .*pico/,
        ],
        [[{ ...TARGET, program: "esp.ts" }], /targets\[0\]\.board is "pico", but .*esp32_devkit_c/],
    ]) {
        const cwd = project(config, { "esp.ts": 'import { pins } from "@dsboard/esp32_devkit_c"' })
        const { error } = await command(cwd, ["build"])
        assert.equal(error.name, "CommandError")
        assert.match(error.message, pattern)
    }
    const { error } = await command(project([TARGET]), ["flash", "b"])
    assert.match(error.message, /no target "b"; use one of: a/)
})

test("a byte-order mark and CRLF are no mistake", async () => {
    const text = `\ufeff${JSON.stringify({ targets: [TARGET] }, null, 2).replaceAll("\n", "\r\n")}`
    assert.match((await command(project(text), ["build"])).printed, /^a \(pico\): code \d+ of/)
})

test("comments and trailing commas are no mistake, and strings hold no comments", async () => {
    const text = `// mine
        { "targets": [ /* one */ { "name": "a", "board": "x /* y */", "program": ".//a.js", }, ], }`
    const { printed } = await command(project(text, { "a.js": 'require("Wifi")' }), ["build"])
    assert.match(printed, /^a \(x \/\* y \*\/\): syntax checked/)
})

test("the compiler's errors list the panels, and name our call for one of Adafruit's", async () => {
    const program = `import { i2cBus, SSD1306, ST7735 } from "midpoint-display"
        new SSD1306(i2cBus(), { panel: "128x65" }).clearDisplay()
        new ST7735(i2cBus(), { panel: "greentab" })
        "text".display()`
    const { error } = await command(project([TARGET], { "a.ts": program }), ["build"])
    assert.match(error.message, /128x65.*\n {2}panel is one of: 128x64, 128x32, .*64x32\n/)
    assert.match(error.message, /greentab.*\n {2}panel is one of: 128x160-black, .*80x160-b\n/)
    assert.match(error.message, /for clearDisplay\(\), use clear\(\)/)
    assert.match(error.message, /Property 'display' does not exist on type '"text"'\.$/)
})
