// Programs near DeviceScript's limits, through `build` and `sim`.

import assert from "node:assert/strict"
import { readFileSync } from "node:fs"
import { join } from "node:path"
import { test } from "node:test"
import { runProgram } from "midpoint-display/simulator"
import { command, midpointHere } from "../../support/commands.js"
import { folderWith } from "../../support/programs.js"

const ESP32 = "esp32c3_supermini"
const KB = 1024
const number = text => Number(text.replaceAll(",", ""))

/** It fails with "it ran", once it has used all that `source` holds. */
function project(board, source, files) {
    return folderWith({
        "devs.config.json": JSON.stringify({ targets: [{ name: "a", board, program: "a.ts" }] }),
        "a.ts": `${source}\nthrow new Error("it ran")`,
        ...files,
    })
}

async function build(cwd) {
    const { printed, error } = await command(cwd, ["build"])
    return error?.message ?? printed
}

const sim = async cwd => (await midpointHere(["sim"], { cwd })).stderr

/** Source with a literal of each size. */
function tables(...sizes) {
    const literals = sizes.map((size, i) => `hex\`${`0${i}`.repeat(size)}\``)
    return `export const tables = [${literals}]; console.log(tables.length)`
}

/** Source that has about so many bytes of code: 11 for each call. */
function calls(bytes) {
    const call = "a(1, 2, 3, 4, 5, 6, 7, 8)\n"
    return `function a(...values: number[]) {}\n${call.repeat(bytes / 11)}`
}

test("build gives the two figures that the firmware limits, each against the board's limit", async () => {
    for (const [board, room] of [
        ["pico_w", "114,560"],
        [ESP32, "229,248"],
    ]) {
        const cwd = project(board, tables(5000))
        const pattern = /: code (\S+) of 65,532 bytes, whole program (\S+) of (\S+) bytes, in (.*)/
        const [, code, whole, limit, file] = pattern.exec(await build(cwd))
        const bytecode = readFileSync(join(cwd, file))
        // The firmware checks the end of each function, from the table whose place is at 32.
        const last = bytecode.readUInt32LE(32) + bytecode.readUInt32LE(36) - 16
        const end = bytecode.readUInt32LE(last) + bytecode.readUInt32LE(last + 4)
        assert.deepEqual([number(code), number(whole), limit], [end, bytecode.length, room])
    }
})

test("a program that fills a Pico to the last byte builds and simulates, and a larger one does neither", async () => {
    const withTable = size => project("pico", tables(56 * KB, size))
    const [, whole] = /whole program (\S+)/.exec(await build(withTable(KB)))
    const room = KB + 114_560 - number(whole)
    assert.match(await build(withTable(room)), /whole program 114,560 of 114,560/)
    assert.match(await sim(withTable(room)), /it ran/)
    for (const run of [build, sim])
        assert.match(await run(withTable(room + 32)), /too large for pico: .* 114,592 of 114,560/)
})

test("the limit is that of the target's board, or of the imported one, or else the largest", async () => {
    const [medium, large] = [3, 6].map(count => tables(...Array(count).fill(44 * KB)))
    assert.match(await sim(project(ESP32, medium)), /it ran/)
    for (const run of [build, sim])
        assert.match(await run(project(ESP32, large)), /for esp32c3_supermini: .* of 229,248 bytes/)
    const runAlone = source => runProgram(join(project("pico", source), "a.ts"))
    await assert.rejects(runAlone(`import "@dsboard/pico"; ${medium}`), /too large for pico: /)
    await assert.rejects(runAlone(large), /too large for any board: .* of 229,248 bytes/)
})

test("too much data is put down to the files that hold it", async () => {
    const files = { "small.ts": tables(20_000), "big.ts": tables(50_000, 50_000) }
    const message = await build(project("pico", 'import "./small"; import "./big"', files))
    assert.match(
        message,
        /largest parts\n +\d+ +100,000 {2}big\.ts\n +\d+ +20,0\d\d {2}small\.ts\n/,
    )
    assert.match(message, /--chars/)
    assert.doesNotMatch(message, /Gauge|emulate|limit on code/)
})

test("too much code is put down to its parts, with PrebuiltGauge named for a Gauge", async () => {
    const source = `import "./long"; import { Gauge, i2cBus, SSD1306 } from "midpoint-display"
        await new Gauge(new SSD1306(i2cBus())).show(1)`
    const message = await build(project(ESP32, source, { "long.ts": calls(33_000) }))
    assert.match(message, /^the program is too large for \w+: code \S+ of 65,532 bytes/)
    assert.match(message, /largest parts\n +33,\d{3} +\d+ {2}long\.ts\n/)
    assert.match(message, /midpoint-display's gauges\n.*PrebuiltGauge/s)
    assert.doesNotMatch(message, /emulate|simulator|Pico|--chars/)
})

test("code that only the shims take over the limit builds, and --emulate is advised for a Pico alone", async () => {
    const [pico, esp32] = ["pico", ESP32].map(board => project(board, calls(64_900)))
    assert.match(await build(pico), /code 65,\d{3} of 65,532/)
    assert.match(
        await sim(pico),
        /fits a board .* shims .*remove \S+ bytes of code, or use --emulate/s,
    )
    assert.match(await sim(esp32), /remove \S+ bytes of code\.\n$/)
    assert.match(await sim(project("pico", calls(66_000))), /too large for pico: code 66,/)
})

test("a literal, or the short strings together, beyond the compiler's limit get an error that names it", async () => {
    assert.match(await build(project("pico", tables(61_440))), /whole program 61,/)
    const tooLong = /big\.ts:2: this literal has 61,442 bytes, and .* limit for one is 61,440/
    for (const source of [tables(61_442), `console.log("${"é".repeat(30_721)}")`]) {
        const cwd = project("pico", 'import "./big"', { "big.ts": `\n${source}` })
        for (const run of [build, sim]) assert.match(await run(cwd), tooLong)
    }
    const words = Array.from({ length: 1400 }, (_, i) => String(i).padStart(48, "a"))
    const cwd = project(ESP32, `console.log(${JSON.stringify(words)})`)
    assert.match(await build(cwd), /short strings and names pass .* 65,536 bytes/)
})
