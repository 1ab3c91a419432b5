// Compiles a program together with ./shims, which stand in for a board's firmware.

import { basename, dirname, join } from "node:path"
import { PACKAGE_ROOT } from "../../package-root.js"
import { isLibraryFile, type Project, slashes } from "../../toolchain/compile.js"
import type { ServiceSpec } from "../../toolchain/service-spec.js"
import { type BoardDefinition, loadToolchain } from "../../toolchain/toolchain.js"
import { type Build, buildIn } from "./build.js"
import { type Hardware, readHardware } from "./hardware.js"

export interface ShimmedProgram {
    binary: Uint8Array
    /** What `describeCrash` needs. */
    dbg: unknown
    hardware: Hardware
    /** The Jacdac services that the program may have roles of. */
    services: ServiceSpec[]
    machineSource: string
}

/** Begins the names of the two files that exist only in memory. */
export const GENERATED = ".midpoint-"

const SHIMS = slashes(join(PACKAGE_ROOT, "src/host/simulator/devicescript/shims"))
const USES_PALETTE = /\bsmoothColor\b|palette.*\.setAt\b/is
const DRIVERS_PACKAGE = "/node_modules/@devicescript/drivers/package.json"

export function buildShimmed(file: string, targetBoard?: string): Build<ShimmedProgram> {
    return buildIn(file, project => compile(project, file, targetBoard))
}

function compile(project: Project, file: string, targetBoard?: string): ShimmedProgram {
    const board = project.boardOf(file)
    const generated: Record<string, string> = {
        [`${GENERATED}entry.ts`]: `import "./${GENERATED}board"\nimport ${JSON.stringify(`./${basename(file, ".ts")}`)}`,
        [`${GENERATED}board.ts`]: `import { install } from ${JSON.stringify(`${SHIMS}/index`)}\ninstall(${installArguments(board)})`,
    }
    const edit = (path: string, text?: string): string | undefined => {
        if (text === undefined) return generated[basename(path)]
        if (path.endsWith(DRIVERS_PACKAGE))
            return JSON.stringify({ ...JSON.parse(text), main: `${SHIMS}/stock-drivers.ts` })
        if (!path.endsWith(".ts") || isLibraryFile(path) || !USES_PALETTE.test(text)) return text
        // At the end, so that errors keep their lines.
        return `${text}\n;import ${JSON.stringify(`${SHIMS}/palettes`)}`
    }
    const entry = join(dirname(file), `${GENERATED}entry.ts`)
    const { binary, dbg } = project.compileWithShims(file, entry, edit, targetBoard)
    const bytecode = Buffer.from(binary)
    return {
        binary,
        dbg,
        hardware: readHardware(binary, board, project.config),
        services: project.config.services.filter(({ classIdentifier }) =>
            bytecode.includes(Buffer.from(Uint32Array.of(classIdentifier).buffer)),
        ),
        machineSource: loadToolchain().machineSource,
    }
}

function installArguments(board: BoardDefinition | undefined): string {
    if (!board) return '"generic"'
    const pins = Object.entries(board.pins ?? {}).filter(
        ([label, gpio]) => typeof gpio === "number" && !label.startsWith("@"),
    )
    return `${JSON.stringify(board.archId)}, ${JSON.stringify(Object.fromEntries(pins))}`
}
