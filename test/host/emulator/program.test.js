import assert from "node:assert/strict"
import { test } from "node:test"
import { inCompilerThread } from "../../../dist/host/toolchain/compiler.js"
import { fileWith, programWith } from "../../support/programs.js"

const call = inCompilerThread(
    new URL("../../../dist/host/emulator/devicescript/program.js", import.meta.url),
)

test("the emulator finds where a driver's operations begin and end in the bytecode", async () => {
    const { program } = await call("buildProgram", [programWith("await new ST7735(spi()).init()")])
    const [begins, ends, ...others] = program.marks
    const owner = mark =>
        program.dbg.functions.find(({ startpc, size }) => mark >= startpc && mark < startpc + size)
    assert.ok(begins < ends)
    assert.deepEqual([owner(begins).name, owner(ends).name, others], ["run", "run", []])
    // It reads the driver as that method's first variable.
    assert.equal(owner(ends).slots[0].name, "this")

    const plain = await call("buildProgram", [fileWith("main.ts", "console.log(1)")])
    assert.deepEqual(plain.program.marks, [])
})
