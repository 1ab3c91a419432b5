// A program as a board gets it, without the simulator's shims. These run in the compiler's thread,
// which an error cannot leave as it is.

import { dirname } from "node:path"
import { messageOf } from "../errors.js"
import { Project } from "./compile.js"
import type { Compilation } from "./toolchain.js"

export interface BoardFacts {
    /** Such as "rp2040" or "esp32c3". */
    chip: string
    flashOffset: number
}

/** The boards that a program's project knows, and the one that the program takes its pins from. */
export function listBoards(
    file: string,
): { boards: Map<string, BoardFacts>; imported?: string } | { error: string } {
    try {
        const project = new Project(dirname(file))
        const own = project.boardOf(file)
        const entries = Object.entries(project.config.boards)
        const facts = (chip: string): BoardFacts => ({
            chip,
            flashOffset: Number(project.config.archs[chip].binFlashOffset ?? 0),
        })
        return {
            boards: new Map(entries.map(([id, { archId }]) => [id, facts(archId)])),
            imported: entries.find(([, board]) => board === own)?.[0],
        }
    } catch (error) {
        return { error: messageOf(error) }
    }
}

export function buildPlain(
    file: string,
): { program: Uint8Array; settings: Compilation["settings"] } | { error: string } {
    try {
        const { binary, settings } = new Project(dirname(file)).compile(file)
        return { program: binary, settings }
    } catch (error) {
        return { error: messageOf(error) }
    }
}
