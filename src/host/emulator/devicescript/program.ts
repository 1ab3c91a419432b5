// A program as `flash` builds it, with what the emulator must know to follow it from outside.

import { type Build, buildIn, readBytecode } from "../../simulator/devicescript/build.js"
import { type Hardware, readHardware } from "../../simulator/devicescript/hardware.js"
import type { Bytecode } from "../../simulator/devicescript/memory/vm-memory.js"
import type { Project } from "../../toolchain/compile.js"
import { codeOf } from "../../toolchain/program-size.js"
import type { ServiceSpec } from "../../toolchain/service-spec.js"
import { loadToolchain } from "../../toolchain/toolchain.js"
import { onlyPico } from "../only-pico.js"

export interface Program extends Bytecode {
    /** What `describeCrash` needs. */
    dbg: unknown
    /** DeviceScript's name for the board. */
    board: string
    hardware: Hardware
    services: ServiceSpec[]
    functionNames: string[]
    /** The stretch of the bytecode that holds the opcodes. */
    code: { start: number; end: number }
    /** Where in the bytecode a driver's operation begins, and where it ends. See `MARKER`. */
    marks: number[]
}

interface DebugInfo {
    functions: { name: string }[]
    sources: { path: string; text: string }[]
}

/** The part of the compiler that reads its own debug information. */
interface Readers {
    SrcMapResolver: {
        from(dbg: DebugInfo): {
            locationToPos(source: number, line: number, column: number): number
            srcMapForPos(stretch: [start: number, length: number]): { pc: number; pos: number }[]
        }
    }
}

const DRIVER_SOURCE = /\bdevicescript\/bus-driver\.ts$/
/**
 * Ends two lines of the driver: where an operation begins, and where it has succeeded. A board's
 * program reports nothing, so the emulator waits for the VM to read the first opcode of each.
 */
const MARKER = "// @watchedByEmulator"

export function buildProgram(file: string, targetBoard: string | undefined): Build<Program> {
    return buildIn(file, project => compile(project, file, targetBoard))
}

function compile(project: Project, file: string, targetBoard = "pico"): Program {
    const { boards, services } = project.config
    const imported = project.boardOf(file)
    const board = Object.keys(boards).find(name => boards[name] === imported) ?? targetBoard
    for (const name of [targetBoard, board]) {
        if (!boards[name]?.archId.startsWith("rp2040")) throw new Error(onlyPico(name))
    }
    const compiled = project.compile(file)
    const [binary, dbg] = [compiled.binary, compiled.dbg as DebugInfo]
    const readers = loadToolchain().compiler as unknown as Readers
    return {
        ...readBytecode(binary),
        dbg,
        board,
        hardware: readHardware(binary, boards[board], project.config),
        services,
        functionNames: dbg.functions.map(({ name }) => name),
        code: codeOf(compiled),
        marks: findMarks(dbg, readers),
    }
}

/** None if the program has no driver of ours. */
function findMarks(dbg: DebugInfo, { SrcMapResolver }: Readers): number[] {
    const source = dbg.sources.findIndex(({ path }) =>
        DRIVER_SOURCE.test(path.replaceAll("\\", "/")),
    )
    const map = SrcMapResolver.from(dbg)
    return (dbg.sources[source]?.text.split("\n") ?? []).flatMap((line, index) => {
        if (!line.includes(MARKER)) return []
        const start = map.locationToPos(source, index + 1, 1)
        const places = map.srcMapForPos([start, line.length]).filter(({ pos }) => pos >= start)
        return places.length > 0 ? [Math.min(...places.map(({ pc }) => pc))] : []
    })
}
