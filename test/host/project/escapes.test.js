// \u escapes in Espruino programs. With PICO_DIR set, the cases are also held to the real firmware.

import assert from "node:assert/strict"
import { test } from "node:test"
import { runProgram } from "midpoint-display/simulator"
import { findEscapeWarnings } from "../../../dist/host/project/espruino-escapes.js"
import { command, midpointHere } from "../../support/commands.js"
import { fileWith, folderWith } from "../../support/programs.js"

/** An expression that is true in Node, and the warning if it is not true on a board. */
const CASES = [
    ['"\\u0041" == "A"'],
    ['"\\u00b0\\u00FF" == "\\xb0\\xff"'],
    ['"\\\\u20ac".length == 6'],
    ['"€" == "€" /* \\u20ac */'],
    ['"\\u20ac" == "€"', "on a board, Espruino keeps only the low byte of \\u20ac"],
    ["'\\\\\\u0100' == '\\\\Ā'", "on a board, Espruino keeps only the low byte of \\u0100"],
    // biome-ignore lint/suspicious/noTemplateCurlyInString: it is the program's template
    ['`${1}\\u03A9` == "1Ω"', "on a board, Espruino keeps only the low byte of \\u03A9"],
    ['"\\ud83d\\udd0b" == "🔋"', "on a board, Espruino keeps only the low byte of \\ud83d\\udd0b"],
    ['"\\u{41}" == "A"', "Espruino does not understand \\u{41}"],
    ['/\\u0041/.test("A")', "Espruino does not understand \\u0041 in a regular expression"],
]

test("only the escapes that go wrong get a warning, once each, with their line", async () => {
    for (const [expression, fault] of CASES) {
        assert.deepEqual(
            await findEscapeWarnings("a.js", `// \\u2126\n${expression};\n${expression}`),
            fault ? [`a.js:2: ${fault}; paste the character itself instead`] : [],
        )
    }
    assert.match((await findEscapeWarnings("a.js", "`\n\n\\u20ac`"))[0], /^a\.js:3: /)
})

test("those are the escapes that go wrong on a Pico", { skip: !process.env.PICO_DIR }, async () => {
    const lines = CASES.map(
        ([expression]) =>
            `try { print(eval(${JSON.stringify(expression)})) } catch (e) { print(false) }`,
    )
    const program = `${lines.join("\n")}
        var m = require("midpoint-display"); I2C1.setup({ sda: D4, scl: D5 });
        var d = new m.SSD1306(m.i2cBus()); d.init().then(() => d.show())`
    const { output } = await runProgram(fileWith("main.js", program), {
        emulate: true,
        firmware: `${process.env.PICO_DIR}/dist/espruino_rp2040.bin`,
        frames: 1,
    })
    assert.deepEqual(
        output,
        CASES.map(([, fault]) => `${!fault}`),
    )
})

test("build, sim and flash warn of a program and its modules, and go on", async () => {
    const folder = folderWith({
        "devs.config.json": JSON.stringify({
            targets: [{ name: "a", board: "ESP32", program: "a.js" }],
        }),
        "a.js": 'require("midpoint-display")\nprint("\\u20ac", require("units").ohm)',
        "modules/units.js": 'exports.ohm = "\\u2126"',
    })
    const WARNINGS = /^warning: a\.js:2: .*\\u20ac.*\nwarning: modules.units\.js:1: .*\\u2126.*\n/
    const built = await command(folder, ["build"])
    assert.ifError(built.error)
    assert.match(built.stderr, WARNINGS)
    // A wrong option stops each of the others before it needs a board or an interpreter.
    const flashed = await command(folder, ["flash", "--drive", "."])
    assert.match(flashed.stderr, WARNINGS)
    assert.match(flashed.error.message, /leave out --drive/)
    for (const program of ["a", "a.js"]) {
        const { stderr } = await midpointHere(["sim", program, "--scale", "0"], { cwd: folder })
        assert.match(stderr, WARNINGS)
        assert.match(stderr, /error: scale must be/)
    }
})
