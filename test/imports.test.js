// The shape of src/: which files may import which. Imports of types alone count too.
// Biome's noImportCycles finds circular imports.

import assert from "node:assert/strict"
import { readdirSync, readFileSync } from "node:fs"
import { join, posix } from "node:path"
import { test } from "node:test"
import ts from "typescript"
import { ROOT } from "./support/programs.js"

/** Each import, as [file, what it imports]. Files of src/ go by their paths within it. */
const imports = readdirSync(join(ROOT, "src"), { recursive: true })
    .filter(name => name.endsWith(".ts"))
    .map(name => name.replaceAll("\\", "/"))
    .flatMap(file =>
        ts
            .preProcessFile(readFileSync(join(ROOT, "src", file), "utf8"))
            .importedFiles.map(({ fileName }) => [
                file,
                fileName.startsWith(".") ? posix.join(file, "..", fileName) : fileName,
            ]),
    )

const importsOf = folder => imports.filter(([file]) => file.startsWith(folder))

test("the device half imports nothing of the host half, and only Node's font reads a file", () => {
    const outside = [...importsOf("device/"), ...importsOf("index.ts")].filter(
        ([file, target]) =>
            !target.startsWith("device/") &&
            !(file.includes("/devicescript/") && /^@devicescript\/(core$|graphics\/)/.test(target)),
    )
    assert.deepEqual(outside, [
        ["device/runtimes/node/drawing/font.ts", "node:fs"],
        ["device/runtimes/node/drawing/font.ts", "node:module"],
    ])
})

test("the host's folders import one way", () => {
    // Each may import only those after it. The simulator and the emulator call each other.
    const layers = [
        ["cli"],
        ["live", "flashing"],
        ["playback", "project"],
        ["gauges"],
        ["converters"],
        ["simulator", "emulator"],
        ["firmware"],
        ["toolchain"],
    ]
    const layerOf = path => {
        const [, folder, name] = path.split("/")
        return name ? layers.findIndex(folders => folders.includes(folder)) : layers.length
    }
    const backwards = importsOf("host/").filter(
        ([file, target]) =>
            layerOf(file) < 0 || (target.startsWith("host/") && layerOf(target) < layerOf(file)),
    )
    assert.deepEqual(backwards, [])
})

test("Gauge is an ordinary client of the display", () => {
    // Beside the checks and types, it imports only what the library exports to all.
    const allowed =
        /^device\/(gauge|checks)\/|\/(dials|colors|text|format-number|canvas|inks|shape-driver|generated|glyphs)\.js$/
    const gauge = importsOf("device/gauge/")
    assert.deepEqual(
        gauge.filter(([, target]) => !allowed.test(target)),
        [],
    )
    for (const [file] of gauge)
        assert.doesNotMatch(
            readFileSync(join(ROOT, "src", file), "utf8"),
            /\._\w|mask|cache/i,
            file,
        )
})
