// The recipes of docs/testing.md for a sensor and a server, run as a reader would run them.

import assert from "node:assert/strict"
import { mkdirSync, readFileSync, symlinkSync } from "node:fs"
import { join } from "node:path"
import { test } from "node:test"
import { folderWith, launch, ROOT } from "../../support/programs.js"
import { IMPORT_FLAG } from "../../support/shared-compiler.js"

const PAGE = readFileSync(join(ROOT, "docs/testing.md"), "utf8").replaceAll("\r", "")
const BLOCKS = [...PAGE.matchAll(/```[jt]s\n(.*?)```/gs)].map(([, code]) => code)
const blockWith = text => BLOCKS.find(code => code.includes(text))

test("the recipes for one's own sensor and one's own server pass", async () => {
    const cwd = folderWith({
        "src/sensor.ts": blockWith("readRegBuf"),
        "src/weather.ts": blockWith("await fetch("),
        "sensor.mjs": blockWith("i2cReplies"),
        "server.mjs": blockWith("createServer"),
        "both.mjs": 'import "./sensor.mjs"\nimport "./server.mjs"',
    })
    mkdirSync(join(cwd, "node_modules"))
    symlinkSync(ROOT, join(cwd, "node_modules/midpoint-display"), "junction")
    // With this variable, the tests would report to this run in a binary form.
    const env = { ...process.env, NODE_TEST_CONTEXT: undefined }
    const { stdout } = await launch(process.execPath, [IMPORT_FLAG, "both.mjs"], { cwd, env })
        .result
    assert.match(stdout, /pass 2\n. fail 0/)
})
