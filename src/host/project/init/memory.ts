// Whether the first program fits a board. The allowances are from the Pico's real firmware, with
// as much of its memory taken away as the other boards lack.

import type { Controller } from "../../../device/controllers/controller.js"
import { bufferBytes, keepsCopy } from "../../../device/display/memory.js"
import type { Module } from "../../simulator/panel/modules.js"
import type { Board, Runtime } from "./boards.js"

/** What the runtime, the driver and the program need beside the buffer. */
const OTHER_HEAP = { withoutCopy: 22 * 1024, withCopy: 25 * 1024 }
const OTHER_VARIABLES = { handDrawn: 2050, prebuilt: 2300 }

/** As much of a controller as decides its memory. */
function sizeOf({ width, height, hasI2C }: Module): Controller {
    return { width, height, bpp: hasI2C ? 1 : 4, options: {} } as Controller
}

function bufferVariables({ variableBytes }: { variableBytes: number }, panel: Module): number {
    return Math.ceil(bufferBytes(sizeOf(panel)) / variableBytes)
}

/** Whether a `PrebuiltGauge` fits. A gauge that is drawn by hand needs less. */
export function hasRoomForGauge({ espruino }: Board, runtime: Runtime, panel: Module): boolean {
    if (runtime === "devicescript" || !espruino) return true
    return bufferVariables(espruino, panel) + OTHER_VARIABLES.prebuilt <= espruino.variables
}

/** Why the program would run out of memory, if it would. */
export function shortage(board: Board, runtime: Runtime, panel: Module): string | undefined {
    const check = (all: number, buffer: number, other: number, unit: string): string | undefined =>
        buffer + other > all
            ? `the board has about ${all} ${unit}, the buffer takes ${buffer}, and the rest of the program about ${other}`
            : undefined
    const bytes = bufferBytes(sizeOf(panel))
    const { espruino } = board
    if (runtime === "devicescript")
        return check(
            board.devicescript.heap,
            bytes,
            OTHER_HEAP.withoutCopy,
            "bytes of heap in DeviceScript",
        )
    if (!espruino) return "Espruino has no firmware for it"
    return check(
        espruino.variables,
        bufferVariables(espruino, panel),
        OTHER_VARIABLES.handDrawn,
        "variables in Espruino",
    )
}

/** Whether the DeviceScript driver would keep a copy of its buffer that the gauge has no room for. */
export function hasNoRoomForCopy(board: Board, panel: Module): boolean {
    const { heap } = board.devicescript
    const size = sizeOf(panel)
    return keepsCopy(size, heap) && 2 * bufferBytes(size) + OTHER_HEAP.withCopy > heap
}
