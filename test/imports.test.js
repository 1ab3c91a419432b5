// The shape of src/: which files may import which. Imports of types alone count too.

import assert from "node:assert/strict"
import { readdirSync, readFileSync } from "node:fs"
import { join, posix } from "node:path"
import { test } from "node:test"
import ts from "typescript"
import { ROOT } from "./support/programs.js"

/** Each may import only those after it. */
const LAYERS = ["cli", "simulator", "firmware", "toolchain", "host"]

/** For each file, the files of src/ that it imports. */
const imports = new Map(
    readdirSync(join(ROOT, "src"), { recursive: true })
        .filter(name => name.endsWith(".ts"))
        .map(name => {
            const file = name.replaceAll("\\", "/")
            const { importedFiles } = ts.preProcessFile(
                readFileSync(join(ROOT, "src", file), "utf8"),
            )
            const targets = importedFiles
                .filter(({ fileName }) => fileName.startsWith("."))
                .map(({ fileName }) => posix.join(file, "..", fileName).replace(/(\.js)?$/, ".ts"))
            return [file, targets]
        }),
)

/** One circle for each import that leads back to a file on the way to it. */
function circlesIn(graph) {
    const circles = []
    const done = new Set()
    const visit = (file, way) => {
        if (way.includes(file)) circles.push([...way.slice(way.indexOf(file)), file].join(" -> "))
        else if (!done.has(file)) {
            for (const next of graph.get(file) ?? []) visit(next, [...way, file])
            done.add(file)
        }
    }
    for (const file of graph.keys()) visit(file, [])
    return circles
}

test("no file imports itself, by whatever way", () => {
    assert.deepEqual(circlesIn(imports), [])
    const closed = new Map(imports).set("host/errors.ts", ["toolchain/compile.ts"])
    assert.ok(circlesIn(closed).some(circle => circle.includes("host/errors.ts")))
})

test("the host's layers import one way", () => {
    const layerOf = file => LAYERS.indexOf(file.split("/")[0])
    const backwards = [...imports].flatMap(([file, targets]) =>
        targets
            .filter(target => layerOf(target) >= 0 && layerOf(target) < layerOf(file))
            .map(target => `${file} -> ${target}`),
    )
    assert.deepEqual(backwards, [])
})
