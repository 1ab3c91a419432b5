// Makes the working folder a project, around whatever is already in it.

import {
    appendFileSync,
    existsSync,
    lstatSync,
    mkdirSync,
    readFileSync,
    writeFileSync,
} from "node:fs"
import { createRequire } from "node:module"
import { dirname, join, resolve } from "node:path"
import { CommandError, messageOf } from "../../errors.js"
import { findFaces } from "../../faces.js"
import { readJSON } from "../../json-file.js"
import { matchSnapshot } from "../../simulator/pictures/snapshot.js"
import { runProgram } from "../../simulator/run/run.js"
import { callCompiler } from "../../toolchain/compiler.js"
import { CONFIG_FILE } from "../config.js"
import { updateFaces } from "../prepare.js"
import {
    PRIVATE_FILES,
    programFile,
    projectFiles,
    SNAPSHOT_FILE,
    TEST_FILE,
    targetText,
    WIRING_FILE,
} from "./files.js"
import { DESCRIPTION_FILE } from "./program.js"
import { MANIFEST, planScripts } from "./scripts.js"
import type { Starter } from "./starter.js"
import { wiringTable } from "./wiring.js"

// With flags it is npx, because PowerShell loses the `--` that an npm script needs before them.
const NEXT_STEPS = `
npm start                  shows the program on a simulated panel
npx midpoint sim --serve   does so in a browser, and again at each save
npm test                   compares its picture with ${SNAPSHOT_FILE}
npm run flash              puts it on the board`

const NPM_SETTINGS = ".npmrc"
const ALLOW_GIT = "allow-git=root"
/** A git URL, or npm's short form for one on a well-known host. */
const GIT_SOURCE = /^(git(\+\w+)?|github|gitlab|bitbucket):/

export async function makeProject(chosen: Starter): Promise<void> {
    // All that can refuse comes before the first write.
    checkInstalled()
    const scripts = planScripts()
    const program = programFile(chosen)
    const isNew = !exists(program)
    const starter = isNew ? chosen : await withBoardOf(program, chosen)
    const files = projectFiles(starter)
    // These have nothing to do with the user's own program.
    if (!isNew) for (const name of [WIRING_FILE, DESCRIPTION_FILE]) delete files[name]
    const needsGit = isInstalledFromGit()
    if (needsGit)
        files[NPM_SETTINGS] =
            `# npm 12 needs this to install midpoint-display from git again.\n${ALLOW_GIT}\n`

    for (const [path, text] of Object.entries(files))
        console.log(`${writeNew(path, text) ? "wrote" : "kept "} ${path}`)
    ignorePrivateFiles()
    if (scripts.added.length > 0) {
        writeFileSync(MANIFEST, scripts.text)
        console.log(`added to ${MANIFEST} the scripts ${scripts.added.join(", ")}`)
    }
    if (isNew) await updateFaces(findFaces(program))
    const isOurTest = [SNAPSHOT_FILE, program].every(name => mentions(TEST_FILE, name))
    if (isOurTest && !exists(SNAPSHOT_FILE)) await takeSnapshot(program)

    for (const [name, command] of scripts.taken)
        console.log(`note: the script "${name}" is yours; ours would be "${command}"`)
    if (needsGit && !mentions(NPM_SETTINGS, "allow-git"))
        console.log(`note: add ${ALLOW_GIT} to ${NPM_SETTINGS}, or "npm ci" will fail on npm 12`)
    if (!mentions(CONFIG_FILE, program)) {
        let name = "main"
        for (let n = 2; mentions(CONFIG_FILE, `"${name}"`); n++) name = `main${n}`
        console.log(`note: add this to the targets in ${CONFIG_FILE}: ${targetText(starter, name)}`)
    }
    if (!isNew) console.log(`note: ${program} still has its own board and panel`)
    else if (!mentions(WIRING_FILE, wiringTable(starter)))
        console.log(`note: ${WIRING_FILE} is not for the new program; wire it as below`)
    if (isNew) console.log(`\n${wiringTable(starter)}`)
    console.log(NEXT_STEPS)
}

function checkInstalled(): void {
    const folders = createRequire(resolve(MANIFEST)).resolve.paths("midpoint-display") ?? []
    if (folders.some(folder => existsSync(join(folder, "midpoint-display")))) return
    throw new CommandError(
        `midpoint-display is not installed in this folder; run "npm install --${ALLOW_GIT} git+URL" first, or install its tarball`,
    )
}

function isInstalledFromGit(): boolean {
    if (!existsSync(MANIFEST)) return false
    const manifest = readJSON(MANIFEST) as Record<string, Record<string, unknown> | undefined>
    return [manifest.dependencies, manifest.devDependencies].some(list =>
        GIT_SOURCE.test(String(list?.["midpoint-display"])),
    )
}

/** A link to nothing counts, since writing would go through it. */
function exists(path: string): boolean {
    return lstatSync(path, { throwIfNoEntry: false }) !== undefined
}

function mentions(file: string, text: string): boolean {
    return existsSync(file) && readFileSync(file, "utf8").includes(text)
}

function writeNew(path: string, text: string): boolean {
    if (exists(path)) return false
    mkdirSync(dirname(path), { recursive: true })
    writeFileSync(path, text, { flag: "wx" })
    return true
}

/** Adds to a .gitignore that was there before. */
function ignorePrivateFiles(file = ".gitignore"): void {
    // Git does not read one that is a link.
    if (!lstatSync(file).isFile()) return
    const text = readFileSync(file, "utf8")
    const lines = text.split("\n").map(line => line.trimEnd())
    const missing = PRIVATE_FILES.filter(name => !lines.includes(name))
    if (missing.length === 0) return
    const added = lines.at(-1) ? ["", ...missing, ""] : [...missing, ""]
    appendFileSync(file, added.join(text.includes("\r\n") ? "\r\n" : "\n"))
    console.log(`added ${missing.join(" and ")} to ${file}, to keep passwords out of git`)
}

/** A DeviceScript program that is already there has chosen its board. */
async function withBoardOf(program: string, starter: Starter): Promise<Starter> {
    const found = await callCompiler("listBoards", [resolve(program)])
    if ("error" in found) throw new CommandError(found.error)
    return { ...starter, boardId: found.imported ?? starter.boardId }
}

async function takeSnapshot(program: string): Promise<void> {
    try {
        matchSnapshot((await runProgram(program)).picture, SNAPSHOT_FILE, { update: true })
        console.log(`wrote ${SNAPSHOT_FILE}`)
    } catch (error) {
        console.log(
            `note: "npx midpoint init" will write ${SNAPSHOT_FILE} once the program can run: ${messageOf(error)}`,
        )
    }
}
