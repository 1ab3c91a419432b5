import assert from "node:assert/strict"
import { readFileSync } from "node:fs"
import { join } from "node:path"
import { test } from "node:test"
import semver from "semver"
import { ROOT } from "../../support/programs.js"

const read = name => JSON.parse(readFileSync(join(ROOT, name), "utf8"))

test("every dependency accepts each version of Node that the package does", () => {
    const ours = read("package.json").engines.node
    const stricter = Object.entries(read("package-lock.json").packages)
        .map(([path, { engines }]) => [path, engines?.node ?? "*"])
        .filter(([, range]) => !semver.subset(ours, range))
    assert.deepEqual(stricter, [])
})
