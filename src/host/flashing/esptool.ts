// Writes an ESP32's flash with Espressif's esptool. `devs flash` does not recognise version 5.

import { join } from "node:path"
import { CommandError } from "../errors.js"
import { findPort, type SerialOptions } from "./serial.js"
import { runTool, type ToolResult } from "./tool.js"

export interface FlashImage {
    file: string
    address: string
    /** Such as "esp32c3". The tool refuses a board with another. */
    chip: string
}

/** Every usual USB serial chip manages this. */
export const ESPTOOL_BAUD = 460_800

const INSTALL = 'run "pip install --upgrade esptool", or "pipx install esptool"'
/** A stub is the small program that esptool loads into the chip to do the writing. */
const LACKS_STUB = /FileNotFoundError.*stub_flasher|stub data is missing/

/** The ways in which the tool may be installed, the most usual first. */
function commands(): string[][] {
    const pythons = process.platform === "win32" ? ["py", "python"] : ["python3", "python"]
    const idf = process.env.IDF_PATH
    return [
        ["esptool"],
        ["esptool.py"],
        ...pythons.map(python => [python, "-m", "esptool"]),
        ...(idf ? [[join(idf, "components/esptool_py/esptool/esptool.py")]] : []),
    ]
}

/** Each copy of the tool that is new enough, with its name for the command that writes flash. */
async function* findEsptools(): AsyncGenerator<{ command: string[]; write: string }> {
    let old: string | undefined
    let isFound = false
    for (const command of commands()) {
        const { succeeded, printed } = await runTool([...command, "version"])
        const version = /esptool(?:\.py)? v(\d+)\.(\d+)/.exec(printed)
        if (!succeeded || !version) continue
        const [major, minor] = version.slice(1).map(Number)
        if (major > 4 || (major === 4 && minor >= 5)) {
            isFound = true
            yield { command, write: major >= 5 ? "write-flash" : "write_flash" }
        } else old ??= version[0]
    }
    if (isFound) return
    throw new CommandError(
        `an ESP32 needs esptool 4.5 or later, ${old ? `not ${old}` : "which was not found"}; ${INSTALL}`,
    )
}

export async function writeToESP32(
    { file, address, chip }: FlashImage,
    options: SerialOptions,
): Promise<void> {
    const port = options.port ?? (await findPort("plug it in, holding BOOT if need be"))
    const settings = ["--chip", chip, "--port", port, "--baud", `${options.baud ?? ESPTOOL_BAUD}`]
    for await (const { command, write } of findEsptools()) {
        const result = await runTool([...command, ...settings, write, address, file], {
            echo: true,
            env: { PYTHONUNBUFFERED: "1" },
        })
        // Nothing has been written then, and a complete copy may come later on the PATH.
        if (!LACKS_STUB.test(result.printed)) return report(result, port)
    }
    throw new CommandError(
        `this esptool lacks its flasher stub for the ${chip}, which Debian's package leaves out; get Espressif's own with "pip install esptool" in a virtual environment, or with "pipx install esptool"`,
    )
}

function report({ succeeded, printed, stderr }: ToolResult, port: string): void {
    process.stderr.write(stderr)
    if (!printed.includes("Hash of data verified")) throw new CommandError(explain(printed, port))
    // Once the flash is verified, only the closing reset can fail, as it does on an S2's own USB.
    // A C3 or S3 that was started with BOOT ignores that reset, and esptool cannot tell.
    const when = succeeded ? " if you held BOOT, or if the screen stays dark" : ""
    console.log(`flashed and verified; press the board's reset button${when}`)
}

function explain(printed: string, port: string): string {
    if (/Failed to connect/.test(printed))
        return `the board on ${port} did not answer; hold BOOT while you plug it in, and try again`
    if (/This chip is/.test(printed))
        return `the board on ${port} has another chip than the target's "board" in devs.config.json`
    if (/could not open/i.test(printed))
        return `cannot open ${port}; check its name, and close any other program that uses it`
    return "esptool did not verify the flash; if it lost the connection, try --baud 115200"
}
