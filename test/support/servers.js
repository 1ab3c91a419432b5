// Servers on loopback, for programs that run with `network: true`. Each ends with the test `t`.

import { once } from "node:events"
import { createServer as createHTTPServer } from "node:http"
import { createServer as createTCPServer } from "node:net"
import { promisify } from "node:util"
import { Aedes } from "aedes"

export const LOOPBACK = "127.0.0.1"

/**
 * Puts any of Node's servers on a free port. `stop()` closes its connections and refuses new ones,
 * `stop({ reset: true })` breaks them off as a crash would, and `start()` takes the same port again.
 */
export async function serve(t, server) {
    const sockets = new Set()
    server.on("connection", socket => {
        sockets.add(socket)
        // A program may drop its connection at any time.
        socket.on("error", () => {}).on("close", () => sockets.delete(socket))
    })
    const running = {
        port: 0,
        async start() {
            await once(server.listen(running.port, LOOPBACK), "listening")
            running.port = server.address().port
        },
        async stop({ reset = false } = {}) {
            const closed = new Promise(resolve => server.close(resolve))
            for (const socket of sockets) socket[reset ? "resetAndDestroy" : "destroy"]()
            await closed
        },
    }
    await running.start()
    t.after(() => running.stop())
    return running
}

export function startTCPServer(t, onSocket) {
    return serve(t, createTCPServer(onSocket))
}

/** Answers each request with what `valueFor(request)` gives, as JSON. It also has a `url`. */
export async function startJSONServer(t, valueFor) {
    const answer = (request, response) => response.end(JSON.stringify(valueFor(request)))
    const server = await serve(t, createHTTPServer(answer))
    return Object.assign(server, { url: `http://${LOOPBACK}:${server.port}` })
}

/** An MQTT broker. It keeps the last of `publish(topic, text)` for later subscribers, also when stopped. */
export async function startBroker(t) {
    const broker = await Aedes.createBroker()
    const server = await startTCPServer(t, broker.handle)
    t.after(() => new Promise(resolve => broker.close(resolve)))
    const publish = (topic, payload) =>
        promisify(broker.publish.bind(broker))({ topic, payload, retain: true })
    return Object.assign(server, { publish })
}
