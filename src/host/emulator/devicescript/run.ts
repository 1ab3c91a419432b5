import { bundle } from "../../firmware/bundle.js"
import { FLASH } from "../../firmware/datasheet.js"
import { flashIn } from "../../firmware/uf2.js"
import { describeCrash } from "../../simulator/devicescript/run.js"
import type { ProgramEvent, RunRequest } from "../../simulator/run/events.js"
import { inCompilerThread } from "../../toolchain/compiler.js"
import { WiredPico } from "../wired-pico.js"
import { Follower } from "./follower.js"
import type * as Programs from "./program.js"

const callPrograms = inCompilerThread<typeof Programs>(new URL("./program.js", import.meta.url))

const UNPATCHED =
    "this firmware's timer routine is not one that flash can patch, so a sleep may stop the board for good"

/** Runs what `flash` would write to a Pico. */
export async function* emulateDeviceScript(
    request: RunRequest,
    signal?: AbortSignal,
): AsyncGenerator<ProgramEvent> {
    const { file, firmware: firmwareFile, onDownload } = request
    const build = await callPrograms("buildProgram", [file, request.board?.name], signal)
    yield { type: "sources", files: build.sources, time: 0 }
    if ("error" in build) return yield { type: "failure", message: build.error, time: 0 }

    const { program } = build
    const { bytes, timer } = await bundle({
        board: program.board,
        program: file,
        firmwareFile,
        onDownload,
    })
    const flash = flashIn(bytes) ?? Buffer.alloc(0)
    const board = new WiredPico(flash, request)
    for (const warning of build.warnings) board.emit({ type: "warning", ...warning })
    const follower = new Follower(board, program, FLASH.start + flash.lastIndexOf(program.binary))
    let isDoubtful = timer === "unrecognised"
    for await (const event of board.run(follower, signal)) {
        // Only once it has started: a file that is no DeviceScript firmware has its own error.
        if (isDoubtful && board.hasStarted) {
            board.emit({ type: "warning", code: "firmware-differs", message: UNPATCHED })
            isDoubtful = false
        }
        yield event
    }

    const { crash } = follower
    if (!crash) return
    const message = await describeCrash(crash, program.dbg, signal)
    yield { type: "failure", message, time: board.time }
}
