// The warm compiler must give what a fresh one gives.

import assert from "node:assert/strict"
import { appendFileSync, cpSync, readFileSync, writeFileSync } from "node:fs"
import { basename, dirname, join } from "node:path"
import { test } from "node:test"
import * as library from "midpoint-display"
import { runProgram } from "midpoint-display/simulator"
import { Project } from "../../../dist/host/toolchain/compile.js"
import { devsPath } from "../../../dist/host/toolchain/toolchain.js"
import { folderWith, launch, PRELUDE, programWith, ROOT } from "../../support/programs.js"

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

test("what is remembered about the library gives the same bytecode as asking afresh", () => {
    const file = join(ROOT, "examples/watch.ts")
    const compile = more =>
        new Project(dirname(file)).compile(file, (path, text) =>
            path.endsWith("/watch.ts") ? text + more : text,
        ).binary
    compile("// The first")
    // A program that adds to the globals is given no remembered answers.
    assert.deepEqual(compile("// The second"), compile("declare global {}"))
})

test("the whole library passes the checks that the simulator spares it, and that users' programs get", () => {
    const methods = Object.values(library).flatMap(({ prototype }) => {
        const names = []
        for (
            let type = prototype;
            type && type !== Object.prototype;
            type = Object.getPrototypeOf(type)
        )
            names.push(...Object.getOwnPropertyNames(type).filter(name => name !== "constructor"))
        return names
    })
    const names = [...Object.keys(library).filter(name => name !== "Image"), "i2cBus", "spiBus"]
    const folder = folderWith()
    cpSync(join(ROOT, "src"), join(folder, "library"), { recursive: true })
    const compile = (used, members) => {
        // Reading a method of `any` compiles every method of that name.
        const source = `import { ${used} } from "./library/index"
            const all: any = [${used}]
            console.log([${members.map(name => `all.${name}`)}])`
        writeFileSync(join(folder, "main.ts"), source)
        return new Project(folder).compile(join(folder, "main.ts"))
    }
    // All at once it is more code than a program may have.
    const gauges = ["Gauge", "PrebuiltGauge"]
    const others = names.filter(name => !gauges.includes(name))
    assert.ok(compile(others, [...new Set([...methods, "borrow"])]).binary.length > 30_000)
    assert.ok(compile(gauges, ["show", "draw", "reset"]).binary.length > 30_000)
    appendFileSync(join(folder, "library/index.ts"), "async function late() {}\nlate()")
    assert.throws(() => compile(["SSD1306"], []), /library.index\.ts.*'await' missing/)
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
