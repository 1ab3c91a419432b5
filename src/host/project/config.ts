// devs.config.json: the programs that can be built, simulated and flashed by name.

import { existsSync } from "node:fs"
import { extname } from "node:path"
import { CommandError } from "../errors.js"
import { readJSON } from "../json-file.js"
import { isFile } from "../text-file.js"

export const CONFIG_FILE = "devs.config.json"

export interface Target {
    name: string
    /** The runtime's own name for the board. */
    board: string
    /** A DeviceScript (.ts) or Espruino (.js) file. */
    program: string
    /** Its place in the file, for messages. */
    key: string
}

const TARGET_KEYS = ["name", "board", "program"] as const

export function configError(key: string, problem: string): CommandError {
    return new CommandError(`${CONFIG_FILE}: ${key} ${problem}`)
}

export function isEspruino({ program }: Target): boolean {
    return program.endsWith(".js")
}

/** The target of that name. The name of a project's only target can be left out. */
export function findTarget(targets: Target[], name: string | undefined): Target {
    if (name === undefined && targets.length === 1) return targets[0]
    const target = targets.find(target => target.name === name)
    if (target) return target
    const problem = name === undefined ? "name a target" : `${CONFIG_FILE} has no target "${name}"`
    throw new CommandError(`${problem}; use one of: ${namesOf(targets)}`)
}

export function namesOf(targets: Target[]): string {
    return targets.map(target => target.name).join(", ")
}

/** Reads the file in the working folder. */
export function readTargets(): Target[] {
    if (!existsSync(CONFIG_FILE)) {
        throw new CommandError(
            `there is no ${CONFIG_FILE} in this folder; "npx midpoint init" makes a project`,
        )
    }
    const config = readJSON(CONFIG_FILE)
    const { targets } = checkKeys(config, "", ["targets"])
    if (!Array.isArray(targets) || targets.length === 0)
        throw configError("targets", "must be a list of at least one target")
    const checked = targets.map((target, index) => checkTarget(target, `targets[${index}]`))
    checked.forEach(({ name }, index) => {
        const first = checked.findIndex(other => other.name === name)
        if (first < index)
            throw configError(
                `targets[${index}].name`,
                `"${name}" is also the name of targets[${first}]`,
            )
    })
    return checked
}

function checkKeys(value: unknown, path: string, keys: readonly string[]): Record<string, unknown> {
    if (typeof value !== "object" || value === null || Array.isArray(value)) {
        throw configError(path || "the top level", `must be an object with: ${keys.join(", ")}`)
    }
    const stray = Object.keys(value).find(key => !keys.includes(key))
    if (stray !== undefined)
        throw configError(
            path ? `${path}.${stray}` : stray,
            `is not a known key; use: ${keys.join(", ")}`,
        )
    return value as Record<string, unknown>
}

function checkTarget(value: unknown, path: string): Target {
    const fields = checkKeys(value, path, TARGET_KEYS)
    const [name, board, written] = TARGET_KEYS.map(key => {
        const text = fields[key]
        if (typeof text === "string" && text.trim()) return text.trim()
        throw configError(
            `${path}.${key}`,
            text === undefined ? "is missing" : `must be some text, not ${JSON.stringify(text)}`,
        )
    })
    // The name becomes part of file names.
    if (!/^[\p{L}\p{N}_][\p{L}\p{M}\p{N}_. -]*$/u.test(name)) {
        throw configError(
            `${path}.name`,
            `may hold only letters, digits, spaces and _ . - and must not begin with . or -`,
        )
    }
    const program = written.replaceAll("\\", "/")
    if (![".ts", ".js"].includes(extname(program)))
        throw configError(`${path}.program`, "must end in .ts or .js")
    if (!isFile(program))
        throw configError(`${path}.program`, `names ${program}, which does not exist`)
    return { name, board, program, key: path }
}
