// Joins DeviceScript's firmware and a program in one file, with `devs bundle`.

import { once } from "node:events"
import { existsSync, readdirSync, rmSync, utimesSync } from "node:fs"
import { createServer } from "node:net"
import { join, resolve } from "node:path"
import { CommandError } from "../cli/errors.js"
import type { Target } from "../cli/project/config.js"
import { devsPath } from "../toolchain/toolchain.js"
import { runTool } from "./tool.js"

/** The tool listens on these, and ends without a word if it cannot. */
const TOOL_PORTS = [8081, 8082, 8083]
const FIRMWARE_FOLDER = ".devicescript/cache"
const OFFLINE = /ENOTFOUND|EAI_AGAIN|ECONNRE|ETIMEDOUT|ENETUNREACH|fetch failed|can't fetch/

/** Writes `file`, and gives its full path. */
export async function bundle({ board, program }: Target, file: string): Promise<string> {
    const path = resolve(file)
    // An earlier program's file must not pass for this one's.
    rmSync(path, { force: true })
    for (const port of TOOL_PORTS) await checkFree(port)
    keepFirmware()
    const flags = ["--ignore-missing-config", "--board", board, "--flash-file", path]
    const { succeeded, printed } = await runTool(
        [process.execPath, devsPath(), "bundle", ...flags, resolve(program)],
        { env: { NO_UPDATE_NOTIFIER: "1" } },
    )
    if (succeeded && existsSync(path)) {
        console.log(`the firmware with the program is ${path}`)
        return path
    }
    const url = /\bfetch (https:\S+)/.exec(printed)?.[1]
    if (url && OFFLINE.test(printed)) {
        throw new CommandError(
            `flashing needs the internet, to download DeviceScript's firmware from GitHub; or save ${url} in ${FIRMWARE_FOLDER}`,
        )
    }
    throw new CommandError(`devs bundle failed:\n${printed.trimEnd()}`)
}

async function checkFree(port: number): Promise<void> {
    const server = createServer().listen(port, "127.0.0.1")
    try {
        await once(server, "listening")
    } catch (error) {
        throw new CommandError(
            `devs bundle needs port ${port}, which is not free (${(error as NodeJS.ErrnoException).code}); stop the program that has it, such as "devs devtools" or DeviceScript's VS Code extension`,
        )
    }
    await once(server.close(), "close")
}

/** The tool fetches its firmware anew after a day, and so fails offline. Ours is pinned. */
function keepFirmware(): void {
    if (!existsSync(FIRMWARE_FOLDER)) return
    const now = new Date()
    for (const name of readdirSync(FIRMWARE_FOLDER))
        utimesSync(join(FIRMWARE_FOLDER, name), now, now)
}
