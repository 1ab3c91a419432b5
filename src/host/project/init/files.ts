// The files of a new project.

import { CONFIG_FILE } from "../config.js"
import { hasRoomForGauge } from "./memory.js"
import { DESCRIPTION_FILE, descriptionText, programText } from "./program.js"
import type { Starter } from "./starter.js"
import { wiringText } from "./wiring.js"

export const WIRING_FILE = "WIRING.md"
export const TEST_FILE = "test/main.test.mjs"
export const SNAPSHOT_FILE = "test/main.png"
/** These hold the Wi-Fi password: the image that `flash` writes, and the settings that it comes from. */
export const PRIVATE_FILES = [".devicescript/", ".env.local"]

export function programFile({ runtime }: Starter): string {
    return runtime === "espruino" ? "src/main.js" : "src/main.ts"
}

export function targetText(starter: Starter, name = "main"): string {
    return `{ "name": "${name}", "board": "${starter.boardId}", "program": "${programFile(starter)}" }`
}

function tsconfig(comment: string, base: string): string {
    return `{
    // ${comment}
    "extends": "midpoint-display/types/tsconfig.${base}.json",
    "include": ["."]
}
`
}

function testText(starter: Starter): string {
    const onEspruino = starter.runtime === "espruino"
    const skip = `const skip = !process.env.ESPRUINO && "set ESPRUINO to a Linux build of the interpreter"\n\n`
    return `import assert from "node:assert/strict"
import { test } from "node:test"
import { matchSnapshot, runProgram } from "midpoint-display/simulator"

${onEspruino ? skip : ""}test("the program ends with the saved picture", ${onEspruino ? "{ skip }, " : ""}async () => {
    const run = await runProgram("${programFile(starter)}")

    assert.deepEqual(run.warnings, [])
    // To accept a new picture, run the tests with UPDATE_SNAPSHOTS=1.
    matchSnapshot(run.picture, "${SNAPSHOT_FILE}")
})
`
}

/** Each file's text by its path. The face and the snapshot are not among them, for they are made from these. */
export function projectFiles(starter: Starter): Record<string, string> {
    const hasFace = hasRoomForGauge(starter.board, starter.runtime, starter.panel)
    return {
        [programFile(starter)]: programText(starter),
        ...(hasFace && { [DESCRIPTION_FILE]: descriptionText(starter) }),
        [WIRING_FILE]: wiringText(starter),
        [CONFIG_FILE]: `{
    // The programs that npm start, npm run build and npm run flash know by name.
    "targets": [
        ${targetText(starter)}
    ]
}
`,
        // DeviceScript's own tools and its VS Code extension know a project by this file.
        "devsconfig.json": "{}\n",
        "src/tsconfig.json": tsconfig("This folder runs on the board.", starter.runtime),
        "test/tsconfig.json": tsconfig("This folder runs in Node.", "node"),
        [TEST_FILE]: testText(starter),
        ".gitignore": ["node_modules/", ...PRIVATE_FILES, "*.actual.*", ""].join("\n"),
    }
}
