import { existsSync, lstatSync, mkdirSync, readFileSync, writeFileSync } from "node:fs"
import { createRequire } from "node:module"
import { dirname, join, resolve } from "node:path"
import { Command, Option } from "commander"
import { messageOf } from "../../simulator/errors.js"
import { panelNames } from "../../simulator/modules.js"
import { runProgram } from "../../simulator/run.js"
import { Project } from "../../simulator/runners/compile.js"
import { matchSnapshot } from "../../simulator/snapshot.js"
import { CommandError } from "../errors.js"
import { boardNames, RUNTIMES } from "../init/boards.js"
import {
    programFile,
    projectFiles,
    SNAPSHOT_FILE,
    TEST_FILE,
    targetText,
    WIRING_FILE,
} from "../init/files.js"
import { chooseHardware, type Hardware } from "../init/hardware.js"
import { MANIFEST, planScripts } from "../init/scripts.js"
import { wiringTable } from "../init/wiring.js"
import { CONFIG_FILE } from "../project/config.js"

const NEXT_STEPS = `
npm start              shows the program on a simulated panel
npm start -- --serve   does so in a browser, and again at each save
npm test               compares its picture with ${SNAPSHOT_FILE}
npm run flash          puts it on the board`

export function initCommand(): Command {
    return new Command("init")
        .description("make this folder a project; nothing of yours is overwritten")
        .option("--board <name>", `one of: ${boardNames()}`, "pico")
        .option(
            "--panel <name>",
            "one of those below, or a controller for its first",
            "ssd1306-128x64",
        )
        .addOption(
            new Option("--runtime <name>", "the board's firmware")
                .choices(RUNTIMES)
                .default("devicescript"),
        )
        .addHelpText("after", `\nPanels:\n  ${panelNames.join("\n  ")}`)
        .action(options => init(chooseHardware(options)))
}

/** A link to nothing counts, since writing would go through it. */
const exists = (path: string): boolean => !!lstatSync(path, { throwIfNoEntry: false })

async function init(hardware: Hardware): Promise<void> {
    // All that can refuse comes before the first write.
    checkInstalled()
    const scripts = planScripts()
    const program = programFile(hardware)
    const isNew = !exists(program)
    if (!isNew) hardware = { ...hardware, boardId: boardOf(program) ?? hardware.boardId }
    const files = projectFiles(hardware)
    // It would not be true of the user's own program.
    if (!isNew) delete files[WIRING_FILE]

    const kept = Object.keys(files).filter(exists)
    for (const [path, text] of Object.entries(files)) {
        if (!kept.includes(path)) {
            mkdirSync(dirname(path), { recursive: true })
            writeFileSync(path, text, { flag: "wx" })
        }
        console.log(`${kept.includes(path) ? "kept " : "wrote"} ${path}`)
    }
    if (scripts.added.length > 0) {
        writeFileSync(MANIFEST, scripts.text)
        console.log(`added to ${MANIFEST} the scripts ${scripts.added.join(", ")}`)
    }
    if (!exists(SNAPSHOT_FILE) && mentions(TEST_FILE, SNAPSHOT_FILE)) await takeSnapshot(program)

    for (const [name, command] of scripts.taken)
        console.log(`note: the script "${name}" is yours; ours would be "${command}"`)
    if (!mentions(CONFIG_FILE, program))
        console.log(`note: add this to the targets in ${CONFIG_FILE}: ${targetText(hardware)}`)
    if (isNew) console.log(`\n${wiringTable(hardware)}`)
    else console.log(`note: ${program} still has its own board and panel`)
    console.log(NEXT_STEPS)
}

function checkInstalled(): void {
    const folders = createRequire(resolve(MANIFEST)).resolve.paths("midpoint-display") ?? []
    if (folders.some(folder => existsSync(join(folder, "midpoint-display")))) return
    throw new CommandError(
        "midpoint-display is not installed in this folder; npm install its tarball or git URL first",
    )
}

function mentions(file: string, text: string): boolean {
    return existsSync(file) && readFileSync(file, "utf8").includes(text)
}

/** The DeviceScript board that a program takes its pins from. */
function boardOf(program: string): string | undefined {
    const project = new Project(resolve("."))
    const { boards } = project.config
    const board = project.boardOf(resolve(program))
    return Object.keys(boards).find(id => boards[id] === board)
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
