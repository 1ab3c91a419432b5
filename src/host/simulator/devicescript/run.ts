import { on } from "node:events"
import { MessageChannel, Worker } from "node:worker_threads"
import { inCompilerThread } from "../../toolchain/compiler.js"
import type { InputChange } from "../inputs/input.js"
import type { ProgramEvent, RunRequest } from "../run/events.js"
import type * as Crashes from "./crash.js"
import type { Batch } from "./journal.js"
import type * as Shimmed from "./shimmed-program.js"
import type { ThreadRequest } from "./vm-thread.js"

const callShimmed = inCompilerThread<typeof Shimmed>(
    new URL("./shimmed-program.js", import.meta.url),
)
const callCrash = inCompilerThread<typeof Crashes>(new URL("./crash.js", import.meta.url))

/** One line for a crash: where in the user's code, and what. */
export function describeCrash(
    crash: Crashes.Crash,
    dbg: unknown,
    signal?: AbortSignal,
): Promise<string> {
    return callCrash("describeCrash", [crash, dbg], signal)
}

/** Starting a thread takes longer than most runs, so this many are kept. */
const KEPT_THREADS = 2

const spareThreads: Worker[] = []

function takeThread(): Worker {
    // The host's own flags, such as a test runner's loaders, are not meant for this thread.
    const thread =
        spareThreads.pop() ??
        new Worker(new URL("./vm-thread.js", import.meta.url), { execArgv: [] })
    // During a run it is the run's port that keeps the process alive.
    thread.unref()
    return thread
}

/** Runs a program in the real DeviceScript VM, no faster than its events are taken. */
export async function* runOnDeviceScript(
    { file, board, addresses, i2cReplies, inputs, network, liveInputs }: RunRequest,
    signal?: AbortSignal,
): AsyncGenerator<ProgramEvent> {
    // Now, so that a new thread starts while the program compiles.
    const thread = takeThread()
    const { port1: port, port2 } = new MessageChannel()
    const answered = new Int32Array(new SharedArrayBuffer(4))
    const answer = (changes: InputChange[] | null): void => {
        port.postMessage(changes)
        Atomics.add(answered, 0, 1)
        Atomics.notify(answered, 0)
    }
    try {
        const build = await callShimmed("buildShimmed", [file, board?.name], signal)
        yield { type: "sources", files: build.sources, time: 0 }
        if ("error" in build) return yield { type: "failure", message: build.error, time: 0 }

        const { dbg, ...program } = build.program
        for (const warning of build.warnings) yield { type: "warning", ...warning, time: 0 }
        const request = {
            ...program,
            addresses,
            i2cReplies,
            inputs,
            network,
            port: port2,
            answered,
        }
        thread.postMessage(request satisfies ThreadRequest, [port2])
        for await (const [message] of on(port, "message", { signal, close: ["close"] })) {
            if (message.error) throw message.error
            const { events, time, isLast, crash } = message as Batch
            yield* events
            if (crash) {
                const message = await describeCrash(crash, dbg, signal)
                yield { type: "failure", message, time }
            }
            if (isLast) return
            answer(liveInputs?.(time) ?? [])
        }
        throw new Error("the VM's thread ended before the program")
    } finally {
        answer(null)
        port.close()
        if (spareThreads.length < KEPT_THREADS) spareThreads.push(thread)
        else await thread.terminate()
    }
}
