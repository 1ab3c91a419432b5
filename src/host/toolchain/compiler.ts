// One compiler serves every run of a process. It stays warm in a thread of its own, because its
// first compilation takes several times as long as the later ones.

import { once } from "node:events"
import { Worker } from "node:worker_threads"
import type * as PlainProgram from "./plain-program.js"

/** TypeScript keeps some 60 MB, and makes much garbage. With no ceiling, V8 lets that pile up. */
const LIMITS = { maxYoungGenerationSizeMb: 96, maxOldGenerationSizeMb: 512 }

let thread: Worker | undefined
let queue: Promise<unknown> = Promise.resolve()
let call = callThread

/** For this library's own tests, whose many processes share one compiler. */
export function replaceCompilerThread(substitute: typeof callThread): void {
    call = substitute
}

type Caller<Module> = <Name extends keyof Module>(
    name: Name,
    values: Module[Name] extends (...values: infer Values) => unknown ? Values : never,
    signal?: AbortSignal,
) => Promise<Module[Name] extends (...values: never) => infer Result ? Result : never>

/** Makes a way to call a module's functions in that thread. */
export function inCompilerThread<Module>(module: URL): Caller<Module> {
    return (name, values, signal) => queueCall([module.href, name, ...values], signal)
}

export const callCompiler = inCompilerThread<typeof PlainProgram>(
    new URL("./plain-program.js", import.meta.url),
)

/** Calls are made one at a time. One that is aborted while it waits is never made. */
export function queueCall<Result>(message: unknown[], signal?: AbortSignal): Promise<Result> {
    return new Promise((resolve, reject) => {
        signal?.throwIfAborted()
        const abort = (): void => reject(signal?.reason)
        signal?.addEventListener("abort", abort)
        queue = queue
            .then(() => (signal?.aborted ? undefined : call(message)))
            .then(result => resolve(result as Result), reject)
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
