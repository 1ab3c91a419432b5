// Serves the compiler to the processes of `npm test`: see test/support/shared-compiler.js.
// It is a process of its own because it changes folder, and it ends with the one that forked it.

import { randomUUID } from "node:crypto"
import { createServer } from "node:http"
import { tmpdir } from "node:os"
import { join } from "node:path"
import { buffer } from "node:stream/consumers"
import { deserialize, serialize } from "node:v8"
import { queueCall } from "../dist/host/toolchain/compiler.js"

const path = join(
    process.platform === "win32" ? "\\\\.\\pipe" : tmpdir(),
    `midpoint-${randomUUID()}`,
)
let queue = Promise.resolve()

async function compile(request) {
    const [cwd, ...message] = deserialize(await buffer(request))
    // Messages name files from the caller's folder.
    process.chdir(cwd)
    return { result: await queueCall(message) }
}

const server = createServer({ requestTimeout: 0 }, (request, response) => {
    queue = queue
        .then(() => compile(request))
        .catch(error => ({ error }))
        .then(answer => response.end(serialize(answer)))
})
server.listen(path, () => process.send(path))
// Closing removes the socket's file.
for (const event of ["disconnect", "SIGINT"])
    process.on(event, () => server.close() && process.exit())
