// A maker's path with the packed library, from an empty folder outside the checkout.

import assert from "node:assert/strict"
import { appendFileSync, cpSync, existsSync, readFileSync, writeFileSync } from "node:fs"
import { join } from "node:path"
import { before, test } from "node:test"
import { PNG } from "pngjs"
import { FIRST_PROGRAM } from "../../../bench/size.js"
import { assertPixels, definitions } from "../../support/definitions.js"
import { folderWith, launch, ROOT } from "../../support/programs.js"

const project = folderWith()
const write = (name, text) => writeFileSync(join(project, name), text)

/** The first block of code on a page of the docs that has these words. */
function example(page, words) {
    const text = readFileSync(join(ROOT, "docs", page), "utf8").replaceAll("\r", "")
    const blocks = [...text.matchAll(/```[jt]s\n(.*?)```/gs)].map(([, code]) => code)
    return blocks.find(code => code.includes(words))
}

/** A command as a user would type it: without the settings of the npm and the test runner above. */
async function shell(command, { cwd = project, expected = 0 } = {}) {
    const inherited = Object.entries(process.env).filter(
        ([name]) => !/^(npm_(package|lifecycle|config_local)|NODE_TEST)/.test(name),
    )
    const { status, stdout, stderr } = await launch(command, [], {
        cwd,
        shell: true,
        env: Object.fromEntries(inherited),
    }).result
    assert.equal(status, expected, `${command}\n${stdout}${stderr}`)
    return stdout
}

before(async () => {
    // From a copy without the `prepare` script, which would rebuild dist/ under the other tests.
    const { scripts, ...manifest } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"))
    const copy = folderWith({ "package.json": JSON.stringify(manifest) })
    for (const name of [...manifest.files, "README.md", "LICENSE"])
        cpSync(join(ROOT, name), join(copy, name), { recursive: true })
    const tarball = (await shell("npm pack --silent", { cwd: copy })).trim()
    await shell(`npm install --prefer-offline --no-audit --no-fund "${join(copy, tarball)}"`)
    await shell("npx --no midpoint init")
})

test("the package has the Espruino module, without the upload tool", () => {
    assert.ok(
        existsSync(
            join(project, "node_modules/midpoint-display/dist/espruino/midpoint-display.js"),
        ),
    )
    assert.ok(!existsSync(join(project, "node_modules/espruino")))
})

test("the package has Inter's whole licence, for the fonts that were generated from it", () => {
    const read = path =>
        readFileSync(join(project, "node_modules", path), "utf8").replaceAll("\r", "")
    assert.ok(read("midpoint-display/LICENSE-Inter.txt").endsWith(read("inter-ui/LICENSE.txt")))
})

test("npm test passes, and so do the docs' tests as written", async () => {
    // Beside the project's own program and test, so that one run serves for all.
    const main = readFileSync(join(project, "src/main.ts"), "utf8")
    write(
        "src/inputs.ts",
        main.replace(/^for .*/ms, () => example("guide.md", "startButton")),
    )
    write("src/first.ts", FIRST_PROGRAM)
    const onCircle = definitions.drawCircle(64, 32, 30)
    const row = y => Array.from({ length: 128 }, (_, x) => (onCircle(x, y) ? "#" : ".")).join("")
    write("first.txt", Array.from({ length: 64 }, (_, y) => row(y)).join("\n"))
    const hostTest = example("testing.md", "runProgram")
    write(
        "docs.mjs",
        hostTest.replace("src/main.ts", "src/first.ts").replace("snapshots/main.txt", "first.txt"),
    )
    appendFileSync(
        join(project, "test/main.test.mjs"),
        `import "../docs.mjs"\n${example("guide.md", "runProgram").replace("main.ts", "inputs.ts")}`,
    )
    assert.match(await shell("npm test"), /pass 4\n. fail 0/)
})

test("npm run typecheck finds the wrong lines only, by the board's types and by Node's", async () => {
    // The types must not rest on what `devs build` writes there, since `npm install` removes it.
    assert.ok(!existsSync(join(project, "node_modules/@devicescript/core")))
    const wrong = [
        'import { i2cBus, SSD1306 } from "midpoint-display"',
        'for (const x of [1]) new SSD1306(i2cBus()).image.print(hex`00`.toString("hex"), x, 0)',
        "process.exit()",
        'new SSD1306(i2cBus()).image.set("x", 0, 1)',
        'new SSD1306(i2cBus(), { panel: "128x65" })',
    ]
    write("src/wrong.ts", wrong.join("\n"))
    write(
        "test/typed.mts",
        `import { SimulatedPanel } from "midpoint-display/simulator"
        // @ts-expect-error
        new SimulatedPanel().picture.pixel("x", 0)
        // @ts-expect-error
        process.exit({})`,
    )
    const printed = await shell("npm run typecheck", { expected: 1 })
    assert.deepEqual(
        printed.match(/^\S+\(\d+/gm),
        [3, 4, 5].map(line => `src/wrong.ts(${line}`),
    )
    assert.match(printed, /panel is one of: 128x64, .*\n.*: 3 errors\ntest.tsconfig.json: 0 errors/)
})

test("npm run build compiles the program", async () => {
    assert.match(await shell("npm run build"), /main \(pico\): code .* bytes, in /)
    assert.ok(readFileSync(join(project, ".devicescript/bin/main.devs")).includes("i2c.pinSDA"))
})

test("the first program compiles with devs, and npm start shows its circle", async () => {
    write("src/main.ts", FIRST_PROGRAM)
    await shell("npx --no devs build src/main.ts")
    assert.ok(existsSync(join(project, ".devicescript/bin/bytecode.devs")))
    assert.match(await shell("npm start"), /1 frame of/)
    await shell("npx --no midpoint sim --strict --scale 1 --out glass.png")
    const png = PNG.sync.read(readFileSync(join(project, "glass.png")))
    assertPixels(
        png,
        (x, y) => png.data[4 * (y * 128 + x)] === 255,
        definitions.drawCircle(64, 32, 30),
    )
})
