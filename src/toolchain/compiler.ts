// One compiler serves every run of a process. It stays warm in a thread of its own, because its
// first compilation takes several times as long as the later ones.

import { once } from "node:events"
import { Worker } from "node:worker_threads"
import type { CompilerFunctions } from "./compiler-thread.js"

/** TypeScript keeps some 60 MB, and makes much garbage. With no ceiling, V8 lets that pile up. */
const LIMITS = { maxYoungGenerationSizeMb: 96, maxOldGenerationSizeMb: 512 }

let thread: Worker | undefined
let queue: Promise<unknown> = Promise.resolve()
let call = callThread

/** For this library's own tests, whose many processes share one compiler. */
export function replaceCompilerThread(substitute: typeof callThread): void {
    call = substitute
}

/** Calls a function in that thread. A call that is aborted while it waits its turn is never made. */
export function callCompiler<Name extends keyof CompilerFunctions>(
    name: Name,
    values: Parameters<CompilerFunctions[Name]>,
    signal?: AbortSignal,
): Promise<ReturnType<CompilerFunctions[Name]>> {
    return new Promise((resolve, reject) => {
        signal?.throwIfAborted()
        const abort = (): void => reject(signal?.reason)
        signal?.addEventListener("abort", abort)
        queue = queue
            .then(() => (signal?.aborted ? undefined : call([name, ...values])))
            .then(result => resolve(result as never), reject)
            .finally(() => signal?.removeEventListener("abort", abort))
    })
}

async function callThread(message: unknown[]): Promise<unknown> {
    thread ??= new Worker(new URL("./compiler-thread.js", import.meta.url), {
        // The host's own flags, such as a test runner's loaders, are not meant for this thread.
        execArgv: [],
        resourceLimits: LIMITS,
    })
    const worker = thread
    try {
        const answer = once(worker, "message")
        worker.ref()
        worker.postMessage(message)
        return (await answer)[0]
    } catch (error) {
        thread = undefined
        throw error
    } finally {
        // An idle compiler does not keep the process alive.
        worker.unref()
    }
}
