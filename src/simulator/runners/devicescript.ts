import { on } from "node:events"
import { Worker } from "node:worker_threads"
import { callCompiler } from "./compiler.js"
import type { ProgramEvent, RunRequest } from "./events.js"
import type { Batch, VMRequest } from "./vm-thread.js"

/** Runs a program in the real DeviceScript VM, no faster than its events are taken. */
export async function* runOnDeviceScript(
    { file, addresses, inputs = [], liveInputs }: RunRequest,
    signal?: AbortSignal,
): AsyncGenerator<ProgramEvent> {
    const build = await callCompiler("buildTapped", [file], signal)
    yield { type: "sources", files: build.sources, time: 0 }
    if ("error" in build) return yield { type: "failure", message: build.error, time: 0 }

    const { dbg, ...program } = build.program
    const taken = new Int32Array(new SharedArrayBuffer(4))
    const request: VMRequest = { program, addresses, inputs, isLive: !!liveInputs, taken }
    const worker = new Worker(new URL("./vm-thread.js", import.meta.url), {
        workerData: request,
        // The host's own flags, such as a test runner's loaders, are not meant for this thread.
        execArgv: [],
    })
    try {
        for await (const [batch] of on(worker, "message", { signal })) {
            const { events, time, isLast, crashLog } = batch as Batch
            yield* events
            if (crashLog) {
                const message = await callCompiler("describeCrash", [crashLog, dbg], signal)
                yield { type: "failure", message, time }
            }
            if (isLast) return
            if (liveInputs) worker.postMessage(liveInputs(time))
            Atomics.store(taken, 0, 1)
            Atomics.notify(taken, 0)
        }
    } finally {
        await worker.terminate()
    }
}
