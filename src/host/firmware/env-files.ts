// The lines of a project's .env files. They may hold secrets, so no message may quote a value.

import { existsSync, readFileSync } from "node:fs"
import { join } from "node:path"
import { decodeText } from "../text-file.js"

export interface EnvLine {
    file: string
    name: string
    /** All that follows the equals sign. */
    text: string
}

/** The file that stays out of git. It overrides the other. */
export const LOCAL_FILE = ".env.local"
const FILES = [".env.defaults", LOCAL_FILE]
const ASSIGNMENT = /^\s*(?:export\s+)?([\w.-]+)\s*=(.*)/
const MAX_NAME = 14

/** `root` is the project's folder. */
export function readEnvLines(root: string): EnvLine[] {
    return FILES.filter(file => existsSync(join(root, file))).flatMap(file =>
        decodeText(readFileSync(join(root, file)))
            .split("\n")
            .flatMap(line => {
                const [, name, text] = ASSIGNMENT.exec(line) ?? []
                return name ? [{ file, name, text }] : []
            }),
    )
}

/** The compiler keeps any spaces, and an `export`, as part of a setting's name. */
export function isWifiSetting(name: string): boolean {
    return /(^|\s)WIFI_(SSID|PWD)\s*$/.test(name)
}

/** Warnings about the program's settings that DeviceScript would lose without a word. */
export function findLostSettings(lines: EnvLine[]): string[] {
    return lines.flatMap(({ file, name, text }) => {
        // wifi.ts reads those itself.
        if (isWifiSetting(name)) return []
        const lost = `the program cannot read ${name} in ${file}`
        if (name.length > MAX_NAME) return [`${lost}: a name has at most ${MAX_NAME} characters`]
        if (!text.includes("#")) return []
        return [
            `${lost}: DeviceScript skips every line that has a #. Give a comment its own line, and in a value write \\u0023 within double quotes`,
        ]
    })
}
