import assert from "node:assert/strict"
import { join } from "node:path"
import { test } from "node:test"
import { runProgram } from "midpoint-display/simulator"
import {
    LACKING_GLOBALS,
    LACKING_MEMBERS,
    OTHER_LIBRARIES,
} from "../../../dist/host/toolchain/substitutes.js"
import { command } from "../../support/commands.js"
import { fileWith, folderWith, ROOT, runSource } from "../../support/programs.js"

const GUIDE = "docs/guide.md#what-devicescript-lacks"

async function typecheck(runtime, source) {
    const config = { extends: join(ROOT, `types/tsconfig.${runtime}.json`), include: ["."] }
    const folder = folderWith({ "tsconfig.json": JSON.stringify(config), "main.ts": source })
    return (await command(folder, ["typecheck", "."])).printed
}

test("all that the hints call lacking is lacking, and typecheck says what to use", async () => {
    const values = { Number: "n", String: "s", Array: "a" }
    const useOf = name =>
        name === "Array.from" ? name : name.replace(/^\w+(?=\.)/, owner => values[owner] ?? owner)
    const names = [...LACKING_MEMBERS.keys(), ...LACKING_GLOBALS.keys()]
    const source = `let n = 1, s = "", a = [1]\n${names.map(useOf).join("\n")}`
    const printed = await typecheck("devicescript", source)
    assert.deepEqual(printed.match(/(?<=DeviceScript has no )[\w.]+/g), names)
    assert.doesNotMatch(printed, /change your target library/)
})

test("the compiler says it too, also of a constant, and points to the guide", async () => {
    const error = await runProgram(
        fileWith("main.ts", 'const t = 21.5; t.toFixed(1); Math.cos(Math.PI); "7".padStart(2)'),
    ).catch(error => error)
    assert.match(
        error.message,
        /no Number\.toFixed; use formatNumber.*no Math\.cos; use pointOnCircle.*fillNeedle.*no String\.padStart/s,
    )
    assert.equal(error.message.split(GUIDE).length - 1, 3)
})

test("syntax that the compiler lacks gets a cure that works", async () => {
    const shorthand = /shorthand property; for { fillArc }, write { fillArc: fillArc }/
    const destructuring = /destructure it in the body/
    for (const [source, hint] of [
        ["console.log({ fillArc })", shorthand],
        ["for (const [a, b] of [[1, 2]]) console.log(a + b)", destructuring],
        ["console.log([[1, 2]].map(([a, b]) => a + b))", destructuring],
    ])
        await assert.rejects(runSource(source), hint)
    await assert.rejects(runSource("console.log(misspelt)"), ({ message }) => {
        return /unknown name: misspelt/.test(message) && !/shorthand/.test(message)
    })

    const { output } = await runSource(`console.log(Object.keys({ fillArc: fillArc })[0])
        for (const pair of [[1, 2]]) { const [a, b] = pair; console.log(a + b) }
        const d = new ST7735(spi()); await d.init(); await d.invert()`)
    assert.deepEqual(output, ["fillArc", "3"])
})

test("code for Node is not told of DeviceScript", async () => {
    const printed = await typecheck("node", "[1].from()")
    assert.match(printed, /'from' does not exist/)
    assert.doesNotMatch(printed, /DeviceScript/)
})

test("other libraries' calls get ours in their place", async () => {
    const names = [...OTHER_LIBRARIES.keys()]
    const source = `import type { ST7735 } from "midpoint-display"
        declare const d: ST7735\n${names.map(name => `d.${name}`).join("\n")}`
    assert.deepEqual(
        (await typecheck("devicescript", source)).match(/(?<= for )\w+(?=\(\), use)/g),
        names,
    )
    await assert.rejects(
        runSource("const d = new ST7735(spi()); d.drawString(); d.drawXBM(); d.color565()"),
        /for drawString\(\), use drawText.*for drawXBM\(\), use drawIcon.*for color565\(\), use display\.color/s,
    )
})
