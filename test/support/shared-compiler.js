// Under `npm test`, all test processes and the commands that they start use one warm compiler, which
// scripts/test.js holds. Each would otherwise spend seconds warming its own.

import { randomUUID } from "node:crypto"
import { once } from "node:events"
import { createServer, request } from "node:http"
import { tmpdir } from "node:os"
import { join } from "node:path"
import { buffer } from "node:stream/consumers"
import { deserialize, serialize } from "node:v8"
import { callCompiler, replaceCompilerThread } from "../../dist/simulator/runners/compiler.js"

/** Makes a Node process use the shared compiler, if there is one. */
export const IMPORT_FLAG = `--import=${import.meta.url}`

const socketPath = process.env.MIDPOINT_TEST_COMPILER
if (socketPath) {
    replaceCompilerThread(async message => {
        const sent = request({ socketPath, method: "POST", agent: false })
        const [response] = await once(sent.end(serialize([process.cwd(), ...message])), "response")
        const { result, error } = deserialize(await buffer(response))
        if (error) throw error
        return result
    })
}

/** Gives the server, and the environment variable that leads processes to it. */
export async function serveCompiler() {
    const path = join(
        process.platform === "win32" ? "\\\\.\\pipe" : tmpdir(),
        `midpoint-${randomUUID()}`,
    )
    let queue = Promise.resolve()
    const server = createServer({ requestTimeout: 0 }, (received, response) => {
        queue = queue
            .then(async () => {
                const [cwd, name, ...values] = deserialize(await buffer(received))
                // Messages name files from the caller's folder.
                process.chdir(cwd)
                return { result: await callCompiler(name, values) }
            })
            .catch(error => ({ error }))
            .then(answer => response.end(serialize(answer)))
    })
    await once(server.listen(path), "listening")
    // Closing removes the socket's file.
    process.once("SIGINT", () => server.close() && process.exit(130))
    return { server, env: { MIDPOINT_TEST_COMPILER: path } }
}
