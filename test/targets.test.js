// devs.config.json, and the scripts that read it. Flashing is tested up to the network and the board.

import assert from "node:assert/strict"
import { chmodSync, readFileSync } from "node:fs"
import { delimiter, join } from "node:path"
import { test } from "node:test"
import { runProgram } from "midpoint-display/simulator"
import { definitions } from "./support/definitions.js"
import { assertGlass, PALETTE } from "./support/glass.js"
import { folderWith, launch, ROOT } from "./support/programs.js"

const script = (args, cwd, env) =>
    launch(process.execPath, [join(ROOT, "dist/cli/targets.js"), ...args], {
        cwd,
        env: { ...process.env, ...env },
    }).result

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
    const { status, stdout, stderr } = await script(["build"], ROOT)
    assert.equal(status, 0, stderr)
    assert.equal(stdout.trim().split("\n").length, targets.length)
    assert.ok(
        readFileSync(join(ROOT, ".devicescript/bin/esp32-ssd1306.devs")).includes("i2c.pinSDA"),
    )
})

test("each DeviceScript target draws its circles without a warning", async () => {
    for (const { name, program } of targets.filter(target => target.program.endsWith(".ts"))) {
        const { picture, warnings } = await runProgram(join(ROOT, program))
        const [circle, color] = name.endsWith("ssd1306") ? [[64, 32, 30], 1] : [[64, 80, 60], 2]
        assertGlass(
            picture,
            (x, y) => (definitions.drawCircle(...circle)(x, y) ? PALETTE[color] : undefined),
            0,
            name,
        )
        assert.deepEqual(warnings, [], name)
    }
})

test("start without a name shows both panels", async () => {
    const { status, stdout } = await script(["start"], ROOT)
    assert.equal(status, 0)
    assert.match(stdout, /█.*ssd1306-128x64: 1 frame.*█.*st7735-128x160-black: 1 frame/s)
})

test("a mistake in the file names the key", async () => {
    for (const [config, pattern] of [
        ['{\n"targets": [\n{"name": "a",}]}', /is not JSON: .*line 3/],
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
        const { status, stderr } = await script(
            ["build"],
            project(config, { "esp.ts": 'import { pins } from "@dsboard/esp32_devkit_c"' }),
        )
        assert.equal(status, 1)
        assert.match(stderr, pattern)
    }
    assert.match(
        (await script(["flash", "b"], project([TARGET]))).stderr,
        /no target "b"; use one of: a/,
    )
})

test("a byte-order mark and CRLF are no mistake", async () => {
    const text = `\ufeff${JSON.stringify({ targets: [TARGET] }, null, 2).replaceAll("\n", "\r\n")}`
    assert.match((await script(["build"], project(text))).stdout, /^a \(pico\): \d+ bytes/)
})

// Elsewhere the search for a Pico's drive cannot be kept away from a real one.
const LINUX = { skip: process.platform !== "linux" && "runs on Linux only" }

/** A UF2 file of one empty block, in place of the firmware. */
function emptyUF2() {
    const block = Buffer.alloc(512)
    const header = [0x0a324655, 0x9e5d5157, 0x2000, 0x10000000, 256, 0, 1, 0xe48bff56]
    for (const [i, word] of header.entries()) block.writeUInt32LE(word, 4 * i)
    block.writeUInt32LE(0x0ab16f30, 508)
    return block
}

test("flash bundles firmware and program, and says when there is no board", LINUX, async () => {
    const cwd = project([TARGET, { name: "b", board: "esp32_devkit_c", program: "a.ts" }], {
        ".devicescript/cache/devicescript-rp2040-pico.uf2": emptyUF2(),
        ".devicescript/cache/devicescript-esp32-esp32_devkit_c-0x1000.bin": "firmware",
        "bin/udevadm": "#!/bin/sh\n",
    })
    chmodSync(join(cwd, "bin/udevadm"), 0o755)
    const env = { USER: "midpoint-test", PATH: join(cwd, "bin") + delimiter + process.env.PATH }
    for (const [name, image, pattern] of [
        ["a", "a.uf2", /no board was found; hold BOOTSEL/],
        ["b", "b-0x1000.bin", /no board was found; plug it in/],
    ]) {
        const { status, stderr } = await script(["flash", name], cwd, env)
        assert.equal(status, 1)
        assert.match(stderr, pattern)
        assert.ok(readFileSync(join(cwd, ".devicescript/bin", image)).includes("DevS"), image)
    }
})

test("flash says when there is no internet", LINUX, async () => {
    const offline =
        'require("node:dns").lookup = (name, options, done) => (done ?? options)(Object.assign(new Error("getaddrinfo ENOTFOUND"), { code: "ENOTFOUND" }))'
    const cwd = project([TARGET], { "offline.cjs": offline })
    const { status, stderr } = await script(["flash", "a"], cwd, {
        USER: "midpoint-test",
        NODE_OPTIONS: "--require ./offline.cjs",
    })
    assert.equal(status, 1)
    assert.equal(
        stderr,
        "error: flashing needs the internet, to download DeviceScript's firmware from GitHub\n",
    )
})

test("an Espruino target goes to npm's espruino tool, with the module beside it", async () => {
    const npm = `console.log(process.argv.slice(2).join(" "), require("fs").readdirSync("modules"))
        if (!process.argv.includes("--port")) console.error("Error: No Ports Found")`
    const cwd = project([{ name: "a", board: "ESP32", program: "a.js" }], {
        "a.js": 'require("midpoint-display")',
        "npm.cjs": npm,
    })
    const env = { npm_execpath: join(cwd, "npm.cjs") }
    const sent = await script(["flash", "a", "--port", "COM7"], cwd, env)
    assert.equal(sent.status, 0)
    assert.match(
        sent.stdout,
        /exec --yes -- espruino@[\d.]+ .*--port COM7 .*a\.js \[ 'midpoint-display\.js' \]/,
    )
    assert.match(
        (await script(["flash", "a"], cwd, env)).stderr,
        /no board was found; .*Espruino's ESP32 firmware/,
    )
})
