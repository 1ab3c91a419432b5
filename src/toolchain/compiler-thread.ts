// The thread that holds the compiler. compiler.ts calls its functions.

import { parentPort } from "node:worker_threads"
import { describeCrash } from "../simulator/devicescript/crash.js"
import { buildTapped } from "../simulator/devicescript/tapped-program.js"
import { buildPlain, listBoards } from "./plain-program.js"
import { loadToolchain } from "./toolchain.js"

const functions = { buildPlain, buildTapped, describeCrash, listBoards }

export type CompilerFunctions = typeof functions

parentPort?.on("message", ([name, ...values]: [keyof CompilerFunctions, never, never]) => {
    const result = functions[name](...values)
    // First, because the process may end as soon as it has the result.
    if (typeof result === "object" && "program" in result) loadToolchain().saveCodeCache()
    parentPort?.postMessage(result)
})
