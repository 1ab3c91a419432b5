import assert from "node:assert/strict"
import { readdirSync, readFileSync } from "node:fs"
import { join } from "node:path"
import { test } from "node:test"
import { ROOT } from "../../support/programs.js"

const filesIn = (folder, ending) =>
    readdirSync(join(ROOT, folder), { recursive: true })
        .filter(name => name.endsWith(ending))
        .map(name => join(folder, name))

const TEXTS = [...filesIn("src", ".ts"), "README.md", ...filesIn("docs", ".md")]

const linesWith = pattern =>
    TEXTS.flatMap(file =>
        readFileSync(join(ROOT, file), "utf8")
            .split("\n")
            .filter(line => pattern.test(line))
            .map(line => `${file}: ${line}`),
    )

test("no command passes a flag through an npm script, for PowerShell would lose it", () => {
    assert.deepEqual(linesWith(/\bnpm [\w ]+ -- [^`"#]*--\w/), [])
})

test("each command that installs from git allows it, as npm 12 demands", () => {
    assert.deepEqual(linesWith(/\bnpm (install|i) git\+/), [])
})
