// A board, a runtime and a panel that can work together.

import { findModule, type Module, panelNames } from "../../simulator/modules.js"
import { CommandError } from "../errors.js"
import { BOARDS, type Board, boardNames, findBoard, type Runtime } from "./boards.js"

export interface Hardware {
    board: Board
    runtime: Runtime
    panel: Module
    /** The driver's class, such as "SSD1306". */
    driver: string
    /** The runtime's own name for the board. */
    boardId: string
}

/** The heap that the gauge needs beside its buffer: the driver, the shape cache and the stack. */
const OTHER_HEAP = 12 * 1024
/** Likewise in Espruino's variables. */
const OTHER_VARIABLES = 1500
const VARIABLE_BYTES = 14

export function chooseHardware(names: {
    board: string
    panel: string
    runtime: Runtime
}): Hardware {
    const { runtime } = names
    const board = findBoard(names.board)
    const panel = findPanel(names.panel)
    const boardId = board[runtime]?.id
    if (!boardId) {
        const known = boardNames(BOARDS.filter(board => board[runtime]))
        throw new CommandError(`for Espruino, --board is one of: ${known}; not ${board.name}`)
    }
    const lack = shortage(board, runtime, panel)
    if (lack) {
        const roomy = (["devicescript", "espruino"] as const).flatMap(runtime => {
            const boards = BOARDS.filter(
                board => board[runtime] && !shortage(board, runtime, panel),
            )
            return boards.length > 0 ? `with --runtime ${runtime} on ${boardNames(boards)}` : []
        })
        throw new CommandError(
            `${panel.name} does not fit the ${board.title}: ${lack}. It fits ${roomy.join(", and ")}`,
        )
    }
    return { board, runtime, panel, driver: panel.chip.toUpperCase(), boardId }
}

function findPanel(name: string): Module {
    try {
        return findModule(name.toLowerCase())
    } catch {
        throw new CommandError(`unknown panel "${name}"; use one of: ${panelNames.join(", ")}`)
    }
}

/** Why a program for the panel would run out of memory, if it would. */
function shortage(board: Board, runtime: Runtime, panel: Module): string | undefined {
    const bytes = (panel.width * panel.height) / (panel.hasI2C ? 8 : 2)
    const [buffer, other, all, unit] =
        runtime === "devicescript"
            ? [bytes, OTHER_HEAP, board.devicescript.heap, "bytes of heap in DeviceScript"]
            : [
                  Math.ceil(bytes / VARIABLE_BYTES),
                  OTHER_VARIABLES,
                  board.espruino?.variables ?? 0,
                  "variables in Espruino",
              ]
    if (buffer + other <= all) return undefined
    return `the board has about ${all} ${unit}, the buffer takes ${buffer}, and the rest of a program about ${other}`
}
