// What DeviceScript's compiler knows of a board's flash. This runs in the compiler's thread, which
// an error cannot leave as it is.

import { messageOf } from "../errors.js"
import { Project } from "../toolchain/compile.js"
import { loadToolchain } from "../toolchain/toolchain.js"
import { FLASH } from "./datasheet.js"

export interface BoardLayout {
    /** Such as "rp2040w" or "esp32c3". */
    chip: string
    isRP2040: boolean
    firmwareUrl: string
    /** Where a .bin file of the firmware begins. */
    address: number
    /** The board's pins and built-in services, as the firmware reads them. */
    description: { address: number; bytes: Uint8Array; isInDownload: boolean }
    store: { address: number; sectors: number }
}

/** The fields of a board, or of its chip, that the simulator has no use for. */
interface FlashFields {
    $fwUrl?: string
    bareUrl: string
    binFlashOffset?: string | number
    dcfgOffset: string | number
    fstorOffset: string | number
    fstorPages: number
}

interface DescriptionWriter {
    jsonToDcfg(board: object, interpretStrings: boolean): object
    serializeDcfg(settings: object): Uint8Array
}

/** `folder` is in the project, which may define boards of its own. */
export function layoutOf(name: string, folder: string): BoardLayout | { error: string } {
    try {
        const { boards, archs } = new Project(folder).config
        if (!Object.hasOwn(boards, name)) return { error: `"${name}" is no DeviceScript board` }
        const board = boards[name]
        const fields = { ...archs[board.archId], ...board } as unknown as FlashFields
        const { jsonToDcfg, serializeDcfg } = loadToolchain()
            .compiler as unknown as DescriptionWriter
        const isRP2040 = board.archId.startsWith("rp2040")
        return {
            chip: board.archId,
            isRP2040,
            firmwareUrl: fields.$fwUrl ?? fields.bareUrl,
            address: isRP2040 ? FLASH.start : Number(fields.binFlashOffset ?? 0),
            description: {
                address: Number(fields.dcfgOffset),
                bytes: serializeDcfg(jsonToDcfg(board, true)),
                isInDownload: fields.$fwUrl !== undefined,
            },
            store: { address: Number(fields.fstorOffset), sectors: fields.fstorPages },
        }
    } catch (error) {
        return { error: messageOf(error) }
    }
}
