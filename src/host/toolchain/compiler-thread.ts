// The thread that holds the compiler. compiler.ts tells it which function of which module to call.

import { parentPort } from "node:worker_threads"
import { loadToolchain } from "./toolchain.js"

parentPort?.on("message", async ([module, name, ...values]: [string, string, ...unknown[]]) => {
    const result = (await import(module))[name](...values)
    // First, because the process may end as soon as it has the result.
    if (typeof result === "object" && "program" in result) loadToolchain().saveCodeCache()
    parentPort?.postMessage(result)
})
