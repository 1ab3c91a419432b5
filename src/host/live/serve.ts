// The live view's web server: three files, one stream of events and its controls, on loopback.

import { once } from "node:events"
import { readFileSync } from "node:fs"
import { createServer, type IncomingMessage, type ServerResponse } from "node:http"
import type { AddressInfo } from "node:net"
import { checkWhole, messageOf, SimulatorError } from "../errors.js"
import type { PlayOptions } from "../simulator/run/run.js"
import { LiveRun } from "./live-run.js"
import { VERSION_HEADER } from "./page/view.js"

const HOST = "127.0.0.1"
const BROADCAST_MS = 25
const FILES = new Map([
    ["/", ["index.html", "text/html"]],
    ["/style.css", ["style.css", "text/css"]],
    ["/page.js", ["page.js", "text/javascript"]],
])
const HEADERS = {
    "Content-Security-Policy": "default-src 'self'; img-src data:; frame-ancestors 'none'",
    "X-Content-Type-Options": "nosniff",
    "Cache-Control": "no-store",
}

/** Serves until `interrupted` aborts. */
export async function serve(
    file: string,
    options: PlayOptions,
    port: number,
    interrupted: AbortSignal,
): Promise<void> {
    const server = createServer().listen(checkWhole("port", port, 0, 65535), HOST)
    await once(server, "listening").catch(error => {
        const cause =
            error.code === "EADDRINUSE" ? "is in use" : `cannot be opened (${messageOf(error)})`
        throw new SimulatorError(`port ${port} ${cause}; choose another with --port`)
    })
    const address = `${HOST}:${(server.address() as AddressInfo).port}`

    // Each viewer gets the latest state when it can take more, so a slow one holds nothing up.
    const viewers = new Map<ServerResponse, number>()
    const run = new LiveRun(file, options)
    const broadcast = setInterval(() => {
        const { version } = run.view
        for (const [viewer, seen] of viewers) {
            if (seen === version || viewer.writableNeedDrain) continue
            viewer.write(`data: ${JSON.stringify(run.view)}\n\n`)
            viewers.set(viewer, version)
        }
    }, BROADCAST_MS)
    const controls = new Map([
        ["/pause", (): void => run.pause(true)],
        ["/play", (): void => run.pause(false)],
        ["/step", (): void => run.step()],
        ["/restart", run.restart],
    ])

    server.on("request", (request, response) => {
        const { method, url = "" } = request
        const begin = (status: number, type = "text/plain"): ServerResponse =>
            response.writeHead(status, {
                ...HEADERS,
                [VERSION_HEADER]: run.view.version,
                "Content-Type": `${type}; charset=utf-8`,
            })
        const page = method === "GET" && FILES.get(url)
        const control = method === "POST" && controls.get(url)
        const input = method === "POST" && /^\/input\?(.*)/.exec(url)?.[1]
        if (!isOwn(request, address)) begin(403).end(`Open http://${address}/ directly.\n`)
        else if (page)
            begin(200, page[1]).end(readFileSync(new URL(`./page/${page[0]}`, import.meta.url)))
        else if (control) {
            control()
            begin(204).end()
        } else if (input) {
            const query = new URLSearchParams(input)
            if (run.setInput(query.get("name") ?? "", Number(query.get("value") || Number.NaN)))
                begin(204).end()
            else begin(400).end("The program has no such input, or it cannot have that value.\n")
        } else if (method === "GET" && url === "/events") {
            viewers.set(begin(200, "text/event-stream"), 0)
            response.on("close", () => viewers.delete(response))
        } else begin(404).end("Not found.\n")
    })

    console.log(`Showing ${file} at http://${address}/ (Ctrl-C stops)`)
    run.restart()
    if (!interrupted.aborted) await once(interrupted, "abort")
    run.stop()
    clearInterval(broadcast)
    server.close()
    server.closeAllConnections()
}

/** Host shuts out DNS rebinding, and Origin other sites' pages. Browsers send Origin with a POST. */
function isOwn({ method, headers: { host, origin } }: IncomingMessage, address: string): boolean {
    const names = [address, address.replace(HOST, "localhost")].map(
        name => new URL(`http://${name}`).host,
    )
    return (
        names.includes(host ?? "") &&
        (origin === undefined ? method === "GET" : origin === `http://${host}`)
    )
}
