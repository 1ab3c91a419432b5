// Compiles a program together with ./shims, which stand in for a board's firmware.

import { basename, dirname, join } from "node:path"
import { SECTOR } from "../../firmware/flash-image.js"
import { programStore } from "../../firmware/program-store.js"
import { PACKAGE_ROOT } from "../../package-root.js"
import type { Project } from "../../toolchain/compile.js"
import { isLibraryFile, slashes } from "../../toolchain/library-files.js"
import { FLASH_BYTES } from "../../toolchain/machine.js"
import type { ServiceSpec } from "../../toolchain/service-spec.js"
import { type BoardDefinition, loadToolchain } from "../../toolchain/toolchain.js"
import { type Build, buildIn, readBytecode } from "./build.js"
import { type Hardware, readHardware } from "./hardware.js"
import type { Bytecode } from "./memory/vm-memory.js"

export interface ShimmedProgram extends Bytecode {
    /** The VM's flash, with the settings of the project's .env files, if it has any. */
    store?: Uint8Array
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
/** These shims join only a program whose text matches. */
const OPTIONAL_SHIMS = Object.entries({ inks: /\bsmoothColor\b/, palette: /palette.*\.setAt\b/is })
const DRIVERS_PACKAGE = "/node_modules/@devicescript/drivers/package.json"

export function buildShimmed(file: string, targetBoard?: string): Build<ShimmedProgram> {
    return buildIn(file, project => compile(project, file, targetBoard))
}

function compile(project: Project, file: string, targetBoard?: string): ShimmedProgram {
    const board = project.boardOf(file)
    const generated: Record<string, string> = {
        [`${GENERATED}entry.ts`]: `import "./${GENERATED}board"\nimport ${JSON.stringify(`./${basename(file, ".ts")}`)}`,
        [`${GENERATED}board.ts`]: setUpSource(board),
    }
    const edit = (path: string, text?: string): string | undefined => {
        if (text === undefined) return generated[basename(path)]
        if (path.endsWith(DRIVERS_PACKAGE))
            return JSON.stringify({ ...JSON.parse(text), main: `${SHIMS}/stock-drivers.ts` })
        if (!path.endsWith(".ts") || isLibraryFile(path)) return text
        const wanted = OPTIONAL_SHIMS.filter(([, pattern]) => pattern.test(text))
        // At the end, so that errors keep their lines.
        return text + wanted.map(([name]) => `\n;import ${shim(name)}`).join("")
    }
    const entry = join(dirname(file), `${GENERATED}entry.ts`)
    const { binary, dbg, settings = {} } = project.compileWithShims(file, entry, edit, targetBoard)
    const bytecode = Buffer.from(binary)
    const hasSettings = Object.keys(settings).length > 0
    return {
        ...readBytecode(binary),
        store: hasSettings
            ? programStore(FLASH_BYTES / SECTOR, new Uint8Array(), settings)
            : undefined,
        dbg,
        hardware: readHardware(binary, board, project.config),
        services: project.config.services.filter(({ classIdentifier }) =>
            bytecode.includes(Buffer.from(Uint32Array.of(classIdentifier).buffer)),
        ),
        machineSource: loadToolchain().machineSource,
    }
}

/** The source that runs before the program's. Its message "begin" lets the host find the VM's heap. */
function setUpSource(board: BoardDefinition | undefined): string {
    const pins = Object.entries(board?.pins ?? {}).filter(
        ([label, gpio]) => typeof gpio === "number" && !label.startsWith("@"),
    )
    const pinsLiteral = JSON.stringify(JSON.stringify(Object.fromEntries(pins)))
    return `import ${shim("index")}
        import { ask, firmware } from ${shim("host")}
        import { addPins, anyPin } from ${shim("pins")}
        ask("begin")
        firmware._archId = ${JSON.stringify(board?.archId ?? "generic")}
        ${board ? `addPins(${pinsLiteral})` : "firmware.gpio = anyPin"}`
}

/** A shim's path, quoted for an import. */
function shim(name: string): string {
    return JSON.stringify(`${SHIMS}/${name}`)
}
