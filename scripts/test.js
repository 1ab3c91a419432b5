// Runs each *.test.js under test/, or the files named. Node 20 would also run test/support.

import { fork } from "node:child_process"
import { once } from "node:events"
import { mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs"
import { availableParallelism, tmpdir } from "node:os"
import { join, resolve } from "node:path"
import { pipeline } from "node:stream/promises"
import { run } from "node:test"
import { spec } from "node:test/reporters"
import { pathToFileURL } from "node:url"
import { IMPORT_FLAG, V8_FLAGS } from "../test/support/shared-compiler.js"

/**
 * The tests share these processes, since each new one must load and warm the simulator. A file goes
 * to the first that it matches. The slowest start first, so that none runs alone at the end.
 */
const GROUPS = [
    /^host\/project\/package\./,
    // These have a compiler of their own.
    /^host\/toolchain|budgets\.|^host\/project\/init\./,
    /^host\/live/,
    /espruino/,
    /^(host\/gauges|device\/prebuilt|docs\.)/,
    /^host\/(cli|converters|flashing|project)|other-drivers/,
    /^(device\/(raster|drawing|text|display)|host\/simulator\/models)/,
    /./,
]

/** For each group, a file that imports its tests. */
function groupFiles(folder) {
    const names = readdirSync("test", { recursive: true })
        .filter(name => name.endsWith(".test.js"))
        .map(name => name.replaceAll("\\", "/"))
        .sort()
    return GROUPS.map((group, i) => {
        const imports = names
            .filter(name => GROUPS.find(first => first.test(name)) === group)
            .map(name => `import ${JSON.stringify(pathToFileURL(resolve("test", name)))}\n`)
        const file = join(folder, `group-${i}.test.mjs`)
        writeFileSync(file, imports.join(""))
        return file
    })
}

const named = process.argv.slice(2).map(file => resolve(file))
const scratch = mkdtempSync(join(tmpdir(), "midpoint-tests-"))
process.on("exit", () => rmSync(scratch, { recursive: true }))

const compiler = fork("scripts/compiler-server.js", { execArgv: V8_FLAGS })
// The tests' processes inherit these.
process.env.MIDPOINT_TEST_COMPILER = (await once(compiler, "message"))[0]
process.env.NODE_OPTIONS = `${process.env.NODE_OPTIONS ?? ""} --require ${JSON.stringify(resolve("test/support/short-lived.cjs"))}`
process.execArgv.push(...V8_FLAGS, IMPORT_FLAG)

const tests = run({
    files: named.length ? named : groupFiles(scratch),
    // Two more than the cores, because a test often waits for the compiler, a browser or a timer.
    concurrency: availableParallelism() + 2,
})
tests.on("test:fail", () => {
    process.exitCode = 1
})
await pipeline(tests, new spec(), process.stdout)
compiler.disconnect()
