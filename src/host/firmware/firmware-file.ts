// DeviceScript's firmware for a board: from a given file, from the cache, or downloaded into it.

import { existsSync, readFileSync } from "node:fs"
import { messageOf, SimulatorError } from "../errors.js"
import type { BoardLayout } from "./board-layout.js"
import { cachePath, download, saveWhole } from "./download.js"
import { FlashImage } from "./flash-image.js"
import { readUF2 } from "./uf2.js"

export interface FirmwareSource {
    /** A .uf2 or .bin to use in place of the download. */
    firmwareFile?: string
    /** Called as a download begins. */
    onDownload?: (url: string) => void
}

export interface Firmware {
    path: string
    /** Whether the user named the file. Otherwise it is the download. */
    isGiven: boolean
    image: FlashImage
}

const DESCRIPTION_MAGIC = "DCFG"

/** The file is left as it is. The image has the board's description, which a custom one needs. */
export async function loadFirmware(layout: BoardLayout, source: FirmwareSource): Promise<Firmware> {
    const { firmwareUrl: url, description } = layout
    const path = source.firmwareFile ?? cachePath(url)
    const isSaved = source.firmwareFile !== undefined || existsSync(path)
    if (!isSaved) source.onDownload?.(url)
    const file = isSaved ? readFile(path) : await download(url)
    const image = imageOf(file, layout, path)
    if (!image) {
        const cure = isSaved && !source.firmwareFile ? "; delete it, to download it anew" : ""
        throw new SimulatorError(
            `${isSaved ? path : url} is not firmware for an ${layout.chip}, or is cut short${cure}`,
        )
    }
    if (!isSaved) saveWhole(path, file)
    const isDescribed =
        image.read(description.address, DESCRIPTION_MAGIC.length).toString() === DESCRIPTION_MAGIC
    if (!isDescribed || !description.isInDownload)
        image.write(description.address, description.bytes)
    return { path, isGiven: source.firmwareFile !== undefined, image }
}

function readFile(path: string): Buffer {
    try {
        return readFileSync(path)
    } catch (error) {
        throw new SimulatorError(`cannot read the firmware ${path}: ${messageOf(error)}`)
    }
}

function imageOf(file: Buffer, layout: BoardLayout, path: string): FlashImage | undefined {
    if (!/\.bin$/i.test(path)) return layout.isRP2040 ? readUF2(file) : undefined
    // A hotel's network, or "save link as" on the wrong link, gives a web page.
    if (/^\s*(<|UF2\n|$)/.test(file.toString("latin1", 0, 64))) return undefined
    const image = new FlashImage()
    image.write(layout.address, file)
    return image
}
