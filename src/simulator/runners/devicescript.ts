import { on } from "node:events"
import { Worker } from "node:worker_threads"
import type { ProgramEvent, RunRequest } from "./events.js"

/** Runs a program in the real DeviceScript VM, no faster than its events are taken. */
export async function* runOnDeviceScript(
    request: RunRequest,
    signal?: AbortSignal,
): AsyncGenerator<ProgramEvent> {
    const taken = new Int32Array(new SharedArrayBuffer(4))
    const worker = new Worker(new URL("./vm-thread.js", import.meta.url), {
        workerData: { ...request, taken },
        // The host's own flags, such as a test runner's loaders, are not meant for this thread.
        execArgv: [],
    })
    try {
        for await (const [batch] of on(worker, "message", { signal })) {
            if (!batch) return
            yield* batch as ProgramEvent[]
            Atomics.store(taken, 0, 1)
            Atomics.notify(taken, 0)
        }
    } finally {
        await worker.terminate()
    }
}
