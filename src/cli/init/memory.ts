// Whether the first program fits a board. The allowances are from the Pico's real firmware, with
// as much of its memory taken away as the other boards lack.

import type { Controller } from "../../controllers/controller.js"
import { bufferBytes, keepsCopy } from "../../display/memory.js"
import type { Module } from "../../simulator/modules.js"
import type { Board, Runtime } from "./boards.js"

/** What the runtime, the driver and the gauge need beside the buffer. */
const OTHER_HEAP = 22 * 1024
const OTHER_VARIABLES = { withDots: 2050, withArcs: 2270 }

/** As much of a controller as decides its memory. */
function sizeOf({ width, height, hasI2C }: Module): Controller {
    return { width, height, bpp: hasI2C ? 1 : 4, options: {} } as Controller
}

function bufferVariables({ variableBytes }: { variableBytes: number }, panel: Module): number {
    return Math.ceil(bufferBytes(sizeOf(panel)) / variableBytes)
}

/** Whether Espruino has too few variables left to load the code for arcs. */
export function hasNoRoomForArcs({ espruino }: Board, panel: Module): boolean {
    return (
        !espruino ||
        bufferVariables(espruino, panel) + OTHER_VARIABLES.withArcs > espruino.variables
    )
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
        return check(board.devicescript.heap, bytes, OTHER_HEAP, "bytes of heap in DeviceScript")
    if (!espruino) return "Espruino has no firmware for it"
    return check(
        espruino.variables,
        bufferVariables(espruino, panel),
        OTHER_VARIABLES.withDots,
        "variables in Espruino",
    )
}

/** Whether the DeviceScript driver would keep a copy of its buffer that the gauge has no room for. */
export function hasNoRoomForCopy({ devicescript: { heap } }: Board, panel: Module): boolean {
    const size = sizeOf(panel)
    return keepsCopy(size, heap) && 2 * bufferBytes(size) + OTHER_HEAP > heap
}
