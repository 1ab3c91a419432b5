// Whether the first program fits a board. The allowances are from the Pico's real firmware, with
// as much of its memory taken away as the other boards lack.

import type { Controller } from "../../../device/controllers/controller.js"
import { bufferBytes, keepsCopy } from "../../../device/display/memory.js"
import type { Module } from "../../simulator/panel/modules.js"
import type { Board, Runtime } from "./boards.js"

/** What the runtime, the driver and the program need beside the buffer. */
const OTHER_HEAP = { withArcs: 22 * 1024, withGauge: 26 * 1024 }
const OTHER_VARIABLES = { withArcs: 2050, withGauge: 2700 }

/** As much of a controller as decides its memory. */
function sizeOf({ width, height, hasI2C }: Module): Controller {
    return { width, height, bpp: hasI2C ? 1 : 4, options: {} } as Controller
}

function bufferVariables({ variableBytes }: { variableBytes: number }, panel: Module): number {
    return Math.ceil(bufferBytes(sizeOf(panel)) / variableBytes)
}

/** Whether the library's `Gauge` fits. A gauge that is drawn by hand needs less. */
export function hasRoomForGauge(board: Board, runtime: Runtime, panel: Module): boolean {
    const { devicescript, espruino } = board
    if (runtime === "devicescript")
        return bufferBytes(sizeOf(panel)) + OTHER_HEAP.withGauge <= devicescript.heap
    return (
        !!espruino &&
        bufferVariables(espruino, panel) + OTHER_VARIABLES.withGauge <= espruino.variables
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
        return check(
            board.devicescript.heap,
            bytes,
            OTHER_HEAP.withArcs,
            "bytes of heap in DeviceScript",
        )
    if (!espruino) return "Espruino has no firmware for it"
    return check(
        espruino.variables,
        bufferVariables(espruino, panel),
        OTHER_VARIABLES.withArcs,
        "variables in Espruino",
    )
}

/** Whether the DeviceScript driver would keep a copy of its buffer that the gauge has no room for. */
export function hasNoRoomForCopy(board: Board, panel: Module): boolean {
    const { heap } = board.devicescript
    const size = sizeOf(panel)
    const hasGauge = hasRoomForGauge(board, "devicescript", panel)
    const other = hasGauge ? OTHER_HEAP.withGauge : OTHER_HEAP.withArcs
    return keepsCopy(size, heap) && 2 * bufferBytes(size) + other > heap
}
