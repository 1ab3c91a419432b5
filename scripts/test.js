// Runs test/*.test.js, or the files named. Node 20 would also run the helpers in that folder.

import { spawn } from "node:child_process"
import { once } from "node:events"
import { readdirSync } from "node:fs"
import { availableParallelism } from "node:os"
import { IMPORT_FLAG, serveCompiler } from "../test/support/shared-compiler.js"

const named = process.argv.slice(2)
const all = readdirSync("test")
    .filter(name => name.endsWith(".test.js"))
    .map(name => `test/${name}`)
// One more than the cores, because a test often waits for the compiler, a browser or a timer.
const flags = ["--test", "--test-reporter=spec", `--test-concurrency=${availableParallelism() + 1}`]

const { server, env } = await serveCompiler()
const tests = spawn(process.execPath, [IMPORT_FLAG, ...flags, ...(named.length ? named : all)], {
    stdio: "inherit",
    env: { ...process.env, ...env },
})
// Ctrl-C reaches the tests too, and the server's socket is removed once they have ended.
process.on("SIGINT", () => {})
const [status] = await once(tests, "exit")
server.close()
process.exitCode = status ?? 1
