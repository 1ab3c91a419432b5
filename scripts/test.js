// Runs test/*.test.js, or the files named. Node 20 would also run the helpers in that folder.

import { fork } from "node:child_process"
import { once } from "node:events"
import { readdirSync } from "node:fs"
import { availableParallelism } from "node:os"
import { resolve } from "node:path"
import { pipeline } from "node:stream/promises"
import { run } from "node:test"
import { spec } from "node:test/reporters"
import { IMPORT_FLAG } from "../test/support/shared-compiler.js"

/** These start first, so that none of them is left running alone at the end. */
const SLOWEST = /^(package|budgets|serve|sim-command)\./

const named = process.argv.slice(2)
const all = readdirSync("test")
    .filter(name => name.endsWith(".test.js"))
    .sort((a, b) => SLOWEST.test(b) - SLOWEST.test(a))
    .map(name => `test/${name}`)

const compiler = fork("scripts/compiler-server.js")
// The tests' processes inherit these.
process.env.MIDPOINT_TEST_COMPILER = (await once(compiler, "message"))[0]
process.env.NODE_OPTIONS = `${process.env.NODE_OPTIONS ?? ""} --require ${JSON.stringify(resolve("test/support/short-lived.cjs"))}`
process.execArgv.push(IMPORT_FLAG)

const tests = run({
    files: (named.length ? named : all).map(file => resolve(file)),
    // One more than the cores, because a test often waits for the compiler, a browser or a timer.
    concurrency: availableParallelism() + 1,
})
tests.on("test:fail", () => {
    process.exitCode = 1
})
await pipeline(tests, new spec(), process.stdout)
compiler.disconnect()
