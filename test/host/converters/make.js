import assert from "node:assert/strict"
import { existsSync } from "node:fs"
import { join } from "node:path"
import { command } from "../../support/commands.js"
import { readGenerated } from "../../support/generated-files.js"
import { folderWith, ROOT } from "../../support/programs.js"

export const fixture = name => join(ROOT, "test/host/converters/fixtures", name)

/** Runs a command in a new folder with these files, and reads what it made. */
export async function make(args, files = {}, out = "made.ts") {
    const folder = folderWith(files)
    const { error } = await command(folder, [...args, "--out", out])
    assert.ifError(error)
    return readGenerated(join(folder, out))
}

/** The command must fail with a message and no stack trace, and write nothing. */
export async function assertRefused(args, pattern, files = {}, out = "made.ts") {
    const folder = folderWith(files)
    const { error } = await command(folder, [...args, "--out", out])
    assert.match(`${error?.name}`, /^(Command|Simulator)Error$/, `${args}: ${error?.stack}`)
    assert.match(error.message, pattern)
    assert.ok(!existsSync(join(folder, out)))
}
