// The packed library, in an empty project outside the checkout.

import assert from "node:assert/strict"
import { cpSync, existsSync, readFileSync, writeFileSync } from "node:fs"
import { join } from "node:path"
import { before, test } from "node:test"
import { PNG } from "pngjs"
import { FIRST_PROGRAM } from "../bench/size.js"
import { assertPixels, definitions } from "./support/definitions.js"
import { folderWith, launch, ROOT } from "./support/programs.js"

const HOST_TEST = /```js\n(.*?)```/s.exec(
    readFileSync(join(ROOT, "docs/testing.md"), "utf8").replaceAll("\r", ""),
)[1]
const project = folderWith({
    "package.json": "{}",
    "devsconfig.json": "{}",
    "src/main.ts": FIRST_PROGRAM,
    "display.test.mjs": HOST_TEST,
})

/** A command as a user would type it: without the settings of the npm and the test runner above. */
async function shell(command, cwd = project, more = {}) {
    const inherited = Object.entries(process.env).filter(
        ([name]) => !/^(npm_(package|lifecycle|config_local)|NODE_TEST)/.test(name),
    )
    const { status, stdout, stderr } = await launch(command, [], {
        cwd,
        shell: true,
        env: { ...Object.fromEntries(inherited), ...more },
    }).result
    assert.equal(status, 0, `${command}\n${stdout}${stderr}`)
    return stdout
}

before(async () => {
    // From a copy without the `prepare` script, which would rebuild dist/ under the other tests.
    const { scripts, ...manifest } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"))
    const copy = folderWith({ "package.json": JSON.stringify(manifest) })
    for (const name of ["dist", "docs", "examples", "src", "types", "README.md", "LICENSE"])
        cpSync(join(ROOT, name), join(copy, name), { recursive: true })
    const tarball = (await shell("npm pack --silent", copy)).trim()
    await shell(`npm install --prefer-offline --no-audit --no-fund "${join(copy, tarball)}"`)
})

test("the first program compiles with devs, and midpoint sim shows its circle", async () => {
    await shell("npx --no devs build src/main.ts")
    assert.ok(existsSync(join(project, ".devicescript/bin/bytecode.devs")))
    assert.match(
        await shell("npx --no midpoint sim src/main.ts --strict --scale 1 --out glass.png"),
        /1 frame of/,
    )
    const png = PNG.sync.read(readFileSync(join(project, "glass.png")))
    assertPixels(
        png,
        (x, y) => png.data[4 * (y * 128 + x)] === 255,
        definitions.drawCircle(64, 32, 30),
    )
})

test("the package has the Espruino module, without the upload tool", () => {
    assert.ok(
        existsSync(
            join(project, "node_modules/midpoint-display/dist/espruino/midpoint-display.js"),
        ),
    )
    assert.ok(!existsSync(join(project, "node_modules/espruino")))
})

test("the docs' host-side test runs as written, and its imports have types", async () => {
    const command = "node --test --test-reporter=tap display.test.mjs"
    await shell(command, project, { UPDATE_SNAPSHOTS: "1" })
    assert.match(await shell(command), /# pass 2\n# fail 0/)

    const misuse = "// @ts-expect-error\nnew SimulatedPanel().picture.pixel('x', 0)"
    writeFileSync(join(project, "typed.mts"), `${HOST_TEST}\n${misuse}`)
    const [tsc, types] = ["typescript/bin/tsc", "@types"].map(path =>
        join(ROOT, "node_modules", path),
    )
    await shell(
        `node "${tsc}" --noEmit --strict --module nodenext --target es2022 --typeRoots "${types}" --types node typed.mts`,
    )
})
