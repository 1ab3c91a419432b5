// What the simulator's and the emulator's builds share. It runs in the compiler's thread.

import { dirname } from "node:path"
import { messageOf } from "../../errors.js"
import { findLostSettings, readEnvLines } from "../../firmware/env-files.js"
import { Project } from "../../toolchain/compile.js"
import { loadToolchain } from "../../toolchain/toolchain.js"
import type { Warning } from "../models/chip.js"
import type { Hardware } from "./hardware.js"
import type { Bytecode } from "./memory/vm-memory.js"

/** The user's files are known even when they do not compile, so that they can be watched. */
export type Build<Program> = { sources: string[] } & (
    | { program: Program; warnings: Warning[] }
    | { error: string }
)

/** An error becomes part of the result, because it cannot leave the compiler's thread as it is. */
export function buildIn<Program extends { hardware: Hardware }>(
    file: string,
    compile: (project: Project) => Program,
): Build<Program> {
    let project: Project | undefined
    try {
        project = new Project(dirname(file))
        const program = compile(project)
        const warnings = [...program.hardware.warnings, ...settingWarnings(project)]
        return { sources: [...project.sources], program, warnings }
    } catch (error) {
        return { sources: [...(project?.sources ?? [])], error: messageOf(error) }
    }
}

export function readBytecode(binary: Uint8Array): Bytecode {
    const image = new (loadToolchain().compiler.Image)(binary)
    return { binary, literals: [0, 1, 2, 3].map(kind => image.stringTable(kind)) }
}

function settingWarnings({ root }: Project): Warning[] {
    return findLostSettings(readEnvLines(root)).map(message => ({ code: "setting-lost", message }))
}
