// The npm scripts of a project, added to its package.json without a change to anything else in it.

import { existsSync, readFileSync } from "node:fs"
import { applyEdits, modify } from "jsonc-parser"
import { CommandError } from "../../errors.js"
import { readJSON } from "../../json-file.js"

export const MANIFEST = "package.json"

const SCRIPTS = {
    start: "midpoint sim",
    test: "node --import midpoint-display/register --test",
    typecheck: "midpoint typecheck",
    build: "midpoint build",
    flash: "midpoint flash",
}

/** What `npm init` puts where a test script would be. */
const NO_TEST = 'echo "Error: no test specified" && exit 1'

export interface ScriptPlan {
    /** The new package.json. */
    text: string
    added: string[]
    /** Where the user has a script of that name, the command that ours would have been. */
    taken: [name: string, command: string][]
}

const isObject = (value: unknown): value is Record<string, unknown> =>
    typeof value === "object" && value !== null && !Array.isArray(value)

export function planScripts(): ScriptPlan {
    const exists = existsSync(MANIFEST)
    const manifest = exists ? readJSON(MANIFEST) : {}
    const own = isObject(manifest) && (manifest.scripts ?? {})
    if (!isObject(own))
        throw new CommandError(`${MANIFEST} must be an object, and so must its "scripts"`)

    const plan: ScriptPlan = {
        text: exists ? readFileSync(MANIFEST, "utf8").replace(/^\ufeff/, "") : "{}\n",
        added: [],
        taken: [],
    }
    const indent = /^[ \t]+(?=")/m.exec(plan.text)?.[0] ?? "  "
    const formattingOptions = { insertSpaces: indent[0] === " ", tabSize: indent.length }
    for (const [name, command] of Object.entries(SCRIPTS)) {
        if (own[name] === undefined || own[name] === NO_TEST) {
            const edits = modify(plan.text, ["scripts", name], command, { formattingOptions })
            plan.text = applyEdits(plan.text, edits)
            plan.added.push(name)
        } else if (own[name] !== command) plan.taken.push([name, command])
    }
    return plan
}
