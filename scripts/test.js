// Runs test/*.test.js, or the files named. Node 20 would also run the helpers in that folder.

import { spawnSync } from "node:child_process"
import { readdirSync } from "node:fs"
import { availableParallelism } from "node:os"

const named = process.argv.slice(2)
const all = readdirSync("test")
    .filter(name => name.endsWith(".test.js"))
    .map(name => `test/${name}`)
const flags = ["--test", "--test-reporter=spec", `--test-concurrency=${availableParallelism()}`]
const { status } = spawnSync(process.execPath, [...flags, ...(named.length ? named : all)], {
    stdio: "inherit",
})
process.exitCode = status ?? 1
