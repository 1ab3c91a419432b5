// The warm compiler must give what a fresh one gives.

import assert from "node:assert/strict"
import { readFileSync, writeFileSync } from "node:fs"
import { basename, dirname, join } from "node:path"
import { test } from "node:test"
import { runProgram } from "midpoint-display/simulator"
import { Project } from "../dist/simulator/runners/compile.js"
import { devsPath } from "../dist/simulator/runners/toolchain.js"
import { folderWith, launch, PRELUDE, programWith } from "./support/programs.js"

test("after other programs, the bytecode is still that of DeviceScript's own tool", async () => {
    const source = n => `
        import * as ds from "@devicescript/core"
        class Late extends RangeError {}
        new ds.Temperature().reading.subscribe(t => { if (t > ds.GPIOMode.Output + ${n}) throw new Late("hot") })`
    const cwd = folderWith({
        "devsconfig.json": "{}",
        "package.json": "{}",
        "main.ts": source(2),
    })
    const built = launch(process.execPath, [devsPath(), "build", "--quiet", "main.ts"], { cwd })
    const other = folderWith({ "main.ts": `function first() {}; first(); ${source(1)}` })
    new Project(other).compile(join(other, "main.ts"))
    const { binary, dbg } = new Project(cwd).compile(join(cwd, "main.ts"))
    assert.equal((await built.result).status, 0)
    // The header has the sections' sizes, and the hardware settings at the end name the project.
    const code = bytes => Buffer.from(bytes).toString("hex", 128).split("444346470a9bb4ca")[0]
    assert.ok(!JSON.stringify(dbg).includes(basename(other)))
    assert.ok(code(binary).length > 2000)
    assert.equal(code(binary), code(readFileSync(join(cwd, ".devicescript/bin/bytecode.devs"))))
})

test("each run sees the files as they are then, also after an error or an abort", async () => {
    const file = programWith(`import { RADIUS } from "./size"
        const d = new SSD1306(i2cBus()); await d.init(); d.fillCircle(64, 32, RADIUS); await d.show()`)
    const runWith = (radius, options) => {
        writeFileSync(join(dirname(file), "size.ts"), `export const RADIUS: number = ${radius}`)
        return runProgram(file, { frames: 1, ...options })
    }
    await assert.rejects(runProgram(file), /Cannot find module '\.\/size'/)
    assert.equal((await runWith(3)).picture.count(), 37)
    await assert.rejects(runWith('"4"'), /size\.ts\(1,14\): error TS2322/)
    await assert.rejects(runWith(2, { signal: AbortSignal.timeout(1) }), /timeout/)
    assert.equal((await runWith(4)).picture.count(), 61)
    assert.equal((await runWith(4)).picture.count(), 61)
    writeFileSync(file, `${PRELUDE}\nthrow new Error("changed")`)
    await assert.rejects(runProgram(file), /main\.ts:2: Error: changed/)
})
