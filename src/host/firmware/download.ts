import { mkdirSync, renameSync, writeFileSync } from "node:fs"
import { dirname } from "node:path"
import { messageOf, SimulatorError } from "../errors.js"

/** Where DeviceScript's own tool keeps firmware too. */
const CACHE_FOLDER = ".devicescript/cache"
const DOWNLOAD_MS = 300_000

export function cachePath(url: string): string {
    return `${CACHE_FOLDER}/${url.replace(/.*[/\\]/, "")}`
}

/** What a user can do in place of a download that fails. */
function downloadAdvice(url: string): string {
    return `save the firmware from ${url} in ${CACHE_FOLDER}`
}

export async function download(url: string): Promise<Buffer> {
    let response: Response
    try {
        response = await fetch(url, { signal: AbortSignal.timeout(DOWNLOAD_MS) })
        if (response.ok) return Buffer.from(await response.arrayBuffer())
    } catch (error) {
        const cause = messageOf((error as Error).cause ?? error)
        throw new SimulatorError(
            `the download of DeviceScript's firmware failed (${cause}); it needs the internet once, or ${downloadAdvice(url)}`,
        )
    }
    await response.body?.cancel()
    const { status } = response
    throw new SimulatorError(
        status === 404 || status === 410
            ? `DeviceScript's firmware is missing: there is no ${url} (HTTP ${status}); find that file in another release or project, and save it as ${cachePath(url)}`
            : `the server refused DeviceScript's firmware (HTTP ${status}); try again later, or ${downloadAdvice(url)}`,
    )
}

/** A file that was cut short by Ctrl-C must not pass for the firmware the next time. */
export function saveWhole(path: string, bytes: Buffer): void {
    const partial = `${path}.${process.pid}.part`
    mkdirSync(dirname(path), { recursive: true })
    writeFileSync(partial, bytes)
    renameSync(partial, path)
}
