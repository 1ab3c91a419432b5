// Puts a target on a board, through its runtime's own tools.

import { spawn } from "node:child_process"
import { once } from "node:events"
import { dirname, join, resolve } from "node:path"
import { SimulatorError } from "../simulator/errors.js"
import { PACKAGE_ROOT, Project } from "../simulator/runners/compile.js"
import { devsPath } from "../simulator/runners/toolchain.js"
import { OUTPUT_FOLDER } from "./build.js"
import type { Target } from "./config.js"

/** Fetched on first use, so that those who use only DeviceScript never install it. */
const ESPRUINO_TOOL = "espruino@0.1.67"
const OFFLINE =
    /ENOTFOUND|EAI_AGAIN|ECONNRE|ETIMEDOUT|ENETUNREACH|ENOTCACHED|fetch failed|can't fetch/
const NO_BOARD =
    /no (drives|serial ports|viable ports|ports) found|port .* not found|Unable to connect/i

/** `port` is the serial port, or for a Pico on DeviceScript the drive. */
export async function flashTarget(target: Target, port: string | undefined): Promise<void> {
    await (target.program.endsWith(".js") ? uploadEspruino : flashDeviceScript)(target, port)
}

async function flashDeviceScript(
    { name, board, program }: Target,
    port: string | undefined,
): Promise<void> {
    const { archId, $fwUrl = "" } = new Project(dirname(resolve(program))).config.boards[board]
    const isPico = archId.startsWith("rp2040")
    // For an ESP32, `devs flash` reads the flash address from the file's name.
    const ending = isPico
        ? ".uf2"
        : (/-0x[0-9a-f]+\.bin$/.exec($fwUrl)?.[0] ??
          (archId === "esp32" || archId === "esp32s2" ? "-0x1000.bin" : "-0x0.bin"))
    const image = `${OUTPUT_FOLDER}/${name}${ending}`
    const help = {
        needs: "DeviceScript's firmware from GitHub",
        connect: isPico
            ? "hold BOOTSEL while you plug the Pico in"
            : "plug it in, holding BOOT if need be",
    }
    await runTool(
        "devs bundle",
        [devsPath(), "bundle", "--board", board, "--flash-file", image, resolve(program)],
        help,
    )
    const where = port === undefined ? [] : [isPico ? "--drive" : "--port", port]
    const family = isPico ? "rp2040" : "esp32"
    await runTool(
        "devs flash",
        [devsPath(), "flash", family, "--board", board, "--once", "--file", image, ...where],
        help,
    )
}

async function uploadEspruino({ board, program }: Target, port: string | undefined): Promise<void> {
    // npm's own script, because on Windows the npx command needs a shell.
    const npm = process.env.npm_execpath
    if (!npm) throw new SimulatorError("run this through npm: npm run flash -- NAME")
    const settings = [
        `MODULES_CWD=${join(PACKAGE_ROOT, "dist")}`,
        "MODULES_DIR_NAME=espruino",
        "SAVE_ON_SEND=1",
    ]
    const flags = [
        "--no-ble",
        ...settings.flatMap(setting => ["--config", setting]),
        ...(port ? ["--port", port] : []),
    ]
    await runTool(
        "espruino",
        [npm, "exec", "--yes", "--", ESPRUINO_TOOL, ...flags, resolve(program)],
        {
            needs: `npm's ${ESPRUINO_TOOL}`,
            connect: `plug in a board that has Espruino's ${board} firmware`,
        },
    )
}

/** Shows the tool's output but not its stack traces, and explains the two usual failures. */
async function runTool(
    name: string,
    args: string[],
    help: { needs: string; connect: string },
): Promise<void> {
    const tool = spawn(process.execPath, args, { stdio: ["inherit", "pipe", "pipe"] })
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
        throw new SimulatorError(
            `no board was found; ${help.connect}, or say where it is with --port`,
        )
    }
    if (status !== 0 && OFFLINE.test(printed + errors)) {
        throw new SimulatorError(`flashing needs the internet, to download ${help.needs}`)
    }
    process.stderr.write(errors)
    if (status !== 0) throw new SimulatorError(`${name} failed; its output is above`)
}
