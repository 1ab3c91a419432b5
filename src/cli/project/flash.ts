// Puts a target on a board, through its runtime's own tools.

import { type SpawnOptions, spawn } from "node:child_process"
import { once } from "node:events"
import { cpSync, mkdirSync, readFileSync, rmSync } from "node:fs"
import { dirname, resolve } from "node:path"
import { SimulatorError } from "../../simulator/errors.js"
import { Project } from "../../simulator/runners/compile.js"
import { findModules } from "../../simulator/runners/espruino.js"
import { devsPath } from "../../simulator/runners/toolchain.js"
import { OUTPUT_FOLDER } from "./build.js"
import type { Target } from "./config.js"

/** Fetched on first use, so that those who use only DeviceScript never install it. */
const ESPRUINO_TOOL = "espruino@0.1.67"
/** That version reads local modules through a global `fs`, which it does not define. */
const DEFINE_FS = `--import=data:text/javascript,${encodeURIComponent('globalThis.fs = await import("node:fs")')}`
/** Write to flash, where the module's code then stays, and leave that code as it was tested. */
const ESPRUINO_SETTINGS = ["--config", "SAVE_ON_SEND=1", "--config", "MODULE_MINIFICATION_LEVEL="]
const OFFLINE =
    /ENOTFOUND|EAI_AGAIN|ECONNRE|ETIMEDOUT|ENETUNREACH|ENOTCACHED|fetch failed|can't fetch/
const NO_BOARD =
    /no (drives|serial ports|viable ports|ports) found|port .* not found|Unable to connect/i

const OR_PORT = "or name its port with --port"

export async function flashTarget(target: Target, port: string | undefined): Promise<void> {
    await (target.program.endsWith(".js") ? uploadEspruino : flashDeviceScript)(target, port)
}

async function flashDeviceScript(
    { name, board, program }: Target,
    port: string | undefined,
): Promise<void> {
    const { boards, archs } = new Project(dirname(resolve(program))).config
    const { archId } = boards[board]
    const isPico = archId.startsWith("rp2040")
    if (isPico && port !== undefined)
        throw new SimulatorError("a Pico is flashed as a drive; leave out --port")
    // For an ESP32, `devs flash` reads the flash address from the file's name.
    const address = Number(archs[archId].binFlashOffset ?? 0).toString(16)
    const image = `${OUTPUT_FOLDER}/${name}${isPico ? ".uf2" : `-0x${address}.bin`}`
    const help = {
        needs: "DeviceScript's firmware from GitHub",
        connect: isPico
            ? "hold BOOTSEL while you plug the Pico in"
            : `plug it in, holding BOOT if need be, ${OR_PORT}`,
    }
    await runTool(
        "devs bundle",
        [devsPath(), "bundle", "--board", board, "--flash-file", image, resolve(program)],
        help,
    )
    const where = port === undefined ? [] : ["esp32", "--port", port]
    await runTool(
        "devs flash",
        [devsPath(), "flash", ...where, "--board", board, "--once", "--file", image],
        help,
    )
}

async function uploadEspruino({ board, program }: Target, port: string | undefined): Promise<void> {
    // npm's own script, because on Windows the npx command needs a shell.
    const npm = process.env.npm_execpath
    if (!npm) throw new SimulatorError("run this through npm: npm run flash -- NAME")
    // The tool looks for modules in modules/ of its working folder, and else on the web.
    const cwd = `${OUTPUT_FOLDER}/espruino`
    rmSync(cwd, { recursive: true, force: true })
    mkdirSync(cwd, { recursive: true })
    for (const [name, path] of findModules(readFileSync(program, "utf8"), dirname(program))) {
        cpSync(path, `${cwd}/modules/${name}.js`)
    }
    const env = { ...process.env, NODE_OPTIONS: `${process.env.NODE_OPTIONS ?? ""} ${DEFINE_FS}` }
    const flags = ["--no-ble", ...ESPRUINO_SETTINGS, ...(port ? ["--port", port] : [])]
    const help = {
        needs: `npm's ${ESPRUINO_TOOL}`,
        connect: `plug in a board that has Espruino's ${board} firmware, ${OR_PORT}`,
    }
    await runTool(
        "espruino",
        [npm, "exec", "--yes", "--", ESPRUINO_TOOL, ...flags, resolve(program)],
        help,
        { cwd, env },
    )
}

/** Shows the tool's output but not its stack traces, and explains the two usual failures. */
async function runTool(
    name: string,
    args: string[],
    help: { needs: string; connect: string },
    options: SpawnOptions = {},
): Promise<void> {
    const tool = spawn(process.execPath, args, { ...options, stdio: ["inherit", "pipe", "pipe"] })
    let printed = ""
    let errors = ""
    tool.stdout.on("data", text => {
        printed += text
        process.stdout.write(text)
    })
    tool.stderr.on("data", text => {
        errors += text
    })
    const [status] = await once(tool, "close")
    // The espruino tool exits with 0 when it cannot connect, so the text counts too.
    if (NO_BOARD.test(printed + errors)) {
        throw new SimulatorError(`no board was found; ${help.connect}`)
    }
    if (status !== 0 && OFFLINE.test(printed + errors)) {
        throw new SimulatorError(`flashing needs the internet, to download ${help.needs}`)
    }
    process.stderr.write(errors)
    if (status !== 0) throw new SimulatorError(`${name} failed; its output is above`)
}
