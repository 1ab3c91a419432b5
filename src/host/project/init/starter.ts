// A board, a runtime and a panel that can work together.

import { CommandError } from "../../errors.js"
import { findModule, type Module, panelNames } from "../../simulator/panel/modules.js"
import { BOARDS, type Board, boardNames, findBoard, RUNTIMES, type Runtime } from "./boards.js"
import { shortage } from "./memory.js"

export interface Starter {
    board: Board
    runtime: Runtime
    panel: Module
    /** The driver's class, such as "SSD1306". */
    driver: string
    /** The runtime's own name for the board. */
    boardId: string
}

export function chooseStarter(names: { board: string; panel: string; runtime: Runtime }): Starter {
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
        const roomy = RUNTIMES.flatMap(runtime => {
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
