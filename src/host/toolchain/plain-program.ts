// A program as a board gets it, without the simulator's shims. These run in the compiler's thread,
// which an error cannot leave as it is.

import { dirname } from "node:path"
import { messageOf } from "../errors.js"
import { Project } from "./compile.js"
import { describeSize } from "./limits.js"
import { partsOf, sizeOf } from "./program-size.js"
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

export interface PlainProgram {
    program: Uint8Array
    settings: Compilation["settings"]
    /** Its code and its whole size against the board's limits, in words. */
    size: string
    usesNetwork: boolean
    /** The folder that has the project's .env files. */
    root: string
}

/** `targetBoard` serves if the program imports no board's pins. */
export function buildPlain(file: string, targetBoard?: string): PlainProgram | { error: string } {
    try {
        const project = new Project(dirname(file))
        const compiled = project.compile(file, undefined, targetBoard)
        return {
            program: compiled.binary,
            settings: compiled.settings,
            size: describeSize(sizeOf(compiled), project.limitOf(file, targetBoard)),
            usesNetwork: partsOf(compiled).some(({ name }) => name === "@devicescript/net"),
            root: project.root,
        }
    } catch (error) {
        return { error: messageOf(error) }
    }
}
