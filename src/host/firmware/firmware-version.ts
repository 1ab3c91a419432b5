// Firmware runs bytecode of its own major version, up to its own minor one.

import { SimulatorError } from "../errors.js"
import type { Firmware } from "./firmware-file.js"

interface Version {
    major: number
    minor: number
    name: string
}

/** Bytecode begins with eight bytes of magic, and then its patch (two bytes), minor and major version. */
const MINOR_AT = 10
/** The firmware holds an empty program of its own version. Zeros follow that in its header. */
const EMPTY_PROGRAM = /DevS\nn\)\xf1\0\0(.)(.)\0{20}/s
const VERSION_TEXT = /v(\d+)\.(\d+)\.\d+(?:-[\w-]+)?(?=\0)/g

/** A file that shows no version at all is taken on trust. */
export function checkVersion({ path, isGiven, image }: Firmware, bytecode: Uint8Array): void {
    const [minor, major] = bytecode.subarray(MINOR_AT)
    const versions = versionsIn(image.readFrom(image.sectors[0][0]).toString("latin1"), major)
    const runsIt = (version: Version): boolean => version.major === major && version.minor >= minor
    if (versions.length === 0 || versions.some(runsIt)) return
    const [found] = versions
    const problem =
        found.major > major
            ? `too new for this program, which needs v${major}.${minor} or a later v${major}`
            : `too old for this program, which needs v${major}.${minor} or later`
    const canDownload = !isGiven && found.major <= major
    throw new SimulatorError(
        `${path} is DeviceScript's firmware ${found.name}, ${problem}; put another in its place${canDownload ? ", or delete it to download the latest" : ""}`,
    )
}

/** The empty program decides. Without one, any version text may be the firmware's. */
function versionsIn(flash: string, highestMajor: number): Version[] {
    const header = EMPTY_PROGRAM.exec(flash)
    if (header) {
        const [minor, major] = header.slice(1).map(byte => byte.charCodeAt(0))
        return [{ major, minor, name: `v${major}.${minor}` }]
    }
    // Higher ones are those of other parts, such as ESP-IDF's "v5.0.5".
    return [...flash.matchAll(VERSION_TEXT)]
        .map(([name, major, minor]) => ({ major: +major, minor: +minor, name }))
        .filter(({ major }) => major <= highestMajor)
}
