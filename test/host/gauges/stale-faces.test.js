// A face is made again when its description, font or icon changes, but never by `runProgram`.

import assert from "node:assert/strict"
import { existsSync, readFileSync, rmSync, writeFileSync } from "node:fs"
import { join } from "node:path"
import { test } from "node:test"
import { runProgram } from "midpoint-display/simulator"
import { command, midpointHere } from "../../support/commands.js"
import { IN_BROWSER, openPage } from "../../support/live-view.js"
import { folderWith, PRELUDE } from "../../support/programs.js"

const description = more => JSON.stringify({ panel: "st7735", icon: "icon.svg", ...more })
const icon = width =>
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 9 9"><path d="M0 0h${width}v9H0z"/></svg>`

function project() {
    const targets = [
        { name: "a", board: "pico", program: "main.ts" },
        { name: "b", board: "RP2040_PICO", program: "main.js" },
    ]
    const folder = folderWith({
        "devs.config.json": JSON.stringify({ targets }),
        "main.ts": `${PRELUDE}; import { PrebuiltGauge } from "midpoint-display"
            import { face } from "./pages/page.js"
            const d = new ST7735(spi()), gauge = new PrebuiltGauge(d, face)
            console.log("max " + face.max); await d.init(); await gauge.show(50)`,
        "pages/page.ts": 'import { level } from "../level.js"; export const face = level',
        "main.js": 'require("midpoint-display"); print(require("level").level.max)',
        "level.gauge.json": description(),
        "icon.svg": icon(8),
    })
    const save = (name, text) => writeFileSync(join(folder, name), text)
    return { folder, save, read: name => readFileSync(join(folder, name), "utf8") }
}

test("build, sim and flash make a missing or stale face, and leave a fresh one alone", async () => {
    const { folder, save, read } = project()
    const made = async (...args) => (await command(folder, args)).stderr.match(/^made \S+/gm)
    assert.deepEqual(await made("build"), ["made level.ts", `made ${join("modules", "level.js")}`])
    save("level.gauge.json", read("level.gauge.json").replaceAll("\n", "\r\n"))
    assert.equal(await made("build"), null)

    const before = read("modules/level.js")
    save("icon.svg", icon(4))
    // A wrong option stops it before it needs a board.
    assert.equal((await made("flash", "b", "--drive", ".")).length, 1)
    assert.notEqual(read("modules/level.js").split("exports")[1], before.split("exports")[1])

    save("level.gauge.json", description({ max: 200 }))
    const { stdout, stderr } = await midpointHere(["sim", "a", "--out", "a.png"], { cwd: folder })
    assert.match(stdout, /max 200/)
    assert.equal(stderr, "made level.ts from level.gauge.json\n")

    // With its description gone, the face is all that there is.
    rmSync(join(folder, "level.gauge.json"))
    assert.ifError((await command(folder, ["build", "a"])).error)
})

test("runProgram warns of a stale face, and writes nothing", async () => {
    const { folder, save, read } = project()
    const run = () => runProgram(join(folder, "main.ts"))
    await assert.rejects(run(), /Cannot find module/)
    assert.ok(!existsSync(join(folder, "level.ts")))
    await command(folder, ["gauge", "level.gauge.json"])
    assert.deepEqual((await run()).warnings, [])

    const before = read("level.ts")
    save("level.gauge.json", description({ max: 200 }))
    const { warnings, output } = await run()
    assert.deepEqual([warnings.map(({ code }) => code), output], [["stale-face"], ["max 100"]])
    assert.match(
        warnings[0].message,
        /level.ts is out of date, since .*level.gauge.json .*midpoint build/,
    )
    assert.equal(read("level.ts"), before)
})

test("the live view follows saves of a description, also of a wrong one", IN_BROWSER, async t => {
    const { folder, save } = project()
    const { shows } = await openPage(t, join(folder, "main.ts"))
    await shows("#output", "max 100")
    save("level.gauge.json", description({ maximum: 300 }))
    await shows("#error", /unknown key "maximum"/)
    save("level.gauge.json", description({ max: 300 }))
    await shows("#output", "max 300")
})
