// Under `npm test`, all test processes and the commands that they start use one warm compiler, which
// scripts/compiler-server.js holds. Each would otherwise spend seconds warming its own.

import { once } from "node:events"
import { request } from "node:http"
import { buffer } from "node:stream/consumers"
import { deserialize, serialize } from "node:v8"
import { replaceCompilerThread } from "../../dist/host/toolchain/compiler.js"

/** Makes a Node process use the shared compiler, if there is one. */
export const IMPORT_FLAG = `--import=${import.meta.url}`

/** The tests keep every core busy, so a collector's helper threads would only add work. */
export const V8_FLAGS = ["--single-threaded-gc", "--min-semi-space-size=16"]

const socketPath = process.env.MIDPOINT_TEST_COMPILER
if (socketPath) {
    replaceCompilerThread(async message => {
        const sent = request({ socketPath, method: "POST", agent: false })
        const answered = once(sent, "response")
        // Once the answer is here, a failure to close the socket is of no account.
        sent.on("error", () => {}).end(serialize([process.cwd(), ...message]))
        const { result, error } = deserialize(await buffer((await answered)[0]))
        if (error) throw error
        return result
    })
}
