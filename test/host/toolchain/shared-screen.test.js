// One TypeScript file, with its font and icon, serves the program and an in-process test.

import assert from "node:assert/strict"
import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs"
import { join } from "node:path"
import { test } from "node:test"
import { command } from "../../support/commands.js"
import { folderWith, launch, ROOT } from "../../support/programs.js"

const TESTING_PAGE = readFileSync(join(ROOT, "docs/testing.md"), "utf8").replaceAll("\r", "")
const SCREEN = [...TESTING_PAGE.matchAll(/```ts\n(.*?)```/gs)]
    .map(([, code]) => code)
    .find(code => code.includes("function drawScreen"))
const MAIN = `import { i2cBus, SSD1306 } from "midpoint-display"
import { drawScreen } from "./screen.js"

const display = new SSD1306(i2cBus())
await display.init()
drawScreen(display, 48)
await display.show()
`
const TEST = `import assert from "node:assert/strict"
import { test } from "node:test"
import { SSD1306 } from "midpoint-display"
import { runProgram, SimulatedPanel } from "midpoint-display/simulator"
import { drawScreen } from "../src/screen.js"

test("the screen", async () => {
    const panel = new SimulatedPanel("ssd1306-128x64")
    const display = new SSD1306(panel.bus())
    await display.init()
    drawScreen(display, 48)
    await display.show()
    assert.ok(panel.picture.count() > 100)
    assert.deepEqual(panel.picture.pixels, (await runProgram("src/demo.ts")).picture.pixels)
})
`

/** A folder outside the checkout, in which the library is installed as a link. */
function projectWith(files) {
    const folder = folderWith(files)
    mkdirSync(join(folder, "node_modules"))
    symlinkSync(ROOT, join(folder, "node_modules/midpoint-display"), "junction")
    return folder
}

/** As a user would type it: without the settings of the npm and the test runner above. */
function shell(cwd, line) {
    const env = Object.entries(process.env).filter(([name]) => !/^(npm_|NODE_TEST)/.test(name))
    return launch(line, [], { cwd, shell: true, env: Object.fromEntries(env) }).result
}

test("in a project from init, npm test and the type check pass with a shared screen", async () => {
    const folder = projectWith({
        "drop.svg": '<svg viewBox="0 0 16 16"><circle cx="8" cy="8" r="6"/></svg>',
        "src/screen.ts": SCREEN,
        "src/demo.ts": MAIN,
        "test/screen.test.mjs": TEST,
    })
    const steps = [
        "init",
        "font --size 24 --crisp --out src/big.ts",
        "icon drop.svg --crisp --out src/drop.ts",
        "typecheck",
    ]
    for (const step of steps) {
        const { error, printed } = await command(folder, step.split(" "))
        assert.equal(error, undefined, printed)
    }
    const { stdout, stderr } = await shell(folder, "npm test")
    assert.match(stdout, /pass 2\n. fail 0/, stdout + stderr)

    // The one step that the docs give a project whose script is still "node --test".
    const manifest = join(folder, "package.json")
    const { scripts } = JSON.parse(readFileSync(manifest, "utf8"))
    assert.ok(TESTING_PAGE.includes(`npm pkg set scripts.test="${scripts.test}"`))
    writeFileSync(manifest, JSON.stringify({ type: "module", scripts }))
    assert.equal((await command(folder, ["typecheck", "test"])).error, undefined)
})

test("an import's failure names the .ts file, its line and the cause", async () => {
    const folder = projectWith({
        "package.json": '{ "type": "commonjs" }',
        "parts/index.ts": "\ufefftype A = 1\r\n\r\nenum B { C }\r\nthrow new Error()",
        "throws.ts": 'import "./parts"',
        "board.ts": 'import { sleep } from "@devicescript/core"\nsleep(1)',
        "wrong.ts": "\nlet a: = 1",
        "main.mjs": `for (const name of ["./throws.ts", "./board.js", "./wrong"])
            await import(name).catch(error => console.log(error.stack))`,
    })
    const { stdout } = await shell(folder, "node --import midpoint-display/register main.mjs")
    assert.match(stdout, /index\.ts:4:/)
    assert.match(stdout, /board\.ts imports @devicescript\/core, which only a board has/)
    assert.match(stdout, /wrong\.ts\(2,8\): error/)
})
