// `network`: a program's sockets, against servers on loopback.

import assert from "node:assert/strict"
import { execFileSync, spawnSync } from "node:child_process"
import { readFileSync } from "node:fs"
import { createServer as createHTTPSServer } from "node:https"
import { join } from "node:path"
import { test } from "node:test"
import { runProgram } from "midpoint-display/simulator"
import { fileWith, folderWith, midpoint, PRELUDE } from "../../support/programs.js"
import { LOOPBACK, serve, startJSONServer, startTCPServer } from "../../support/servers.js"

/** `say` prints, and `attempt` says what a task gave or threw. The run ends with its only frame. */
const programFor = (source, board) =>
    fileWith(
        "main.ts",
        `${PRELUDE}; import { connect, fetch } from "@devicescript/net"
        ${board ? `import { pins } from "@dsboard/${board}"` : ""}
        function say(value: any) { console.log("=" + value) }
        async function attempt(task: () => Promise<any>) {
            try { say(await task()) } catch (error: any) { say(error.message) }
        }
        async function get(url: string) { return await (await fetch(url)).text() }
        const d = new SSD1306(i2cBus()); await d.init()
        ${source}
        await d.show()`,
    )

/** What it said, without the address that begins a socket's errors. */
const saidIn = lines =>
    lines.filter(line => line.startsWith("=")).map(line => line.replace(/^=(socket \S+ )?/, ""))

async function run(source, { board, ...options } = {}) {
    const file = programFor(source, board)
    const result = await runProgram(file, { network: true, frames: 1, ...options })
    const warnings = result.warnings.filter(({ code }) => code !== "i2c-not-configured")
    return { ...result, warnings, said: saidIn(result.output) }
}

const urlOf = ({ port }, scheme = "http") => `"${scheme}://${LOOPBACK}:${port}/"`
const optionsOf = ({ port }) => `{ host: "${LOOPBACK}", port: ${port} }`
const afterRequest = (t, reply) =>
    startTCPServer(t, socket => socket.once("data", () => reply(socket)))
const HEAD = "HTTP/1.1 200 OK\r\nContent-Length: 10\r\n\r\n"

test("without the option nothing connects, every run is the same, and the warning names it", async t => {
    let connections = 0
    const server = await startTCPServer(t, () => connections++)
    const offline = () =>
        run(`await attempt(async () => await get(${urlOf(server)}))`, {
            network: false,
            seconds: 40,
        })
    const [first, second] = [await offline(), await offline()]
    assert.deepEqual([first.said, connections], [["Timeout"], 0])
    assert.deepEqual(first, second)
    assert.deepEqual(
        first.warnings.map(({ code, message }) => `${code}: ${message}`),
        [
            "not-simulated: the program waits for the network, which is simulated only with --network",
        ],
    )
})

test("a refused, cut-off, reset or closed connection reaches the program as on an ESP32", async t => {
    const good = await startJSONServer(t, ({ method }) => `${method} °C`)
    const cutOff = await afterRequest(t, socket => socket.end(`${HEAD}12345`))
    const reset = await afterRequest(t, socket => socket.resetAndDestroy())
    const closing = await startTCPServer(t, socket => socket.end("bye"))
    const gone = await startTCPServer(t)
    await gone.stop()
    const { said, warnings } = await run(`
        for (const url of [${[gone, cutOff, reset, good].map(server => urlOf(server))}]) {
            try { say(await get(url)) } catch (error: any) { say(error.message) }
        }
        await attempt(async () => await connect(${optionsOf({ port: 70000 })}))
        const socket = await connect(${optionsOf(closing)})
        say((await socket.recv()).toString())
        say(await socket.recv())
        await attempt(async () => await socket.send("more"))`)
    assert.deepEqual(said, [
        ...["can't connect", "12345", "recv error", '"GET °C"'],
        ...["can't connect", "bye", "null", "old socket used"],
    ])
    assert.deepEqual(warnings, [])
})

test("a long stream comes whole, in pieces of 1,024 bytes, and a last write is sent", async t => {
    const stream = Buffer.from(Array.from({ length: 100_000 }, (_, i) => i % 251))
    let hear
    const heard = new Promise(resolve => {
        hear = resolve
    })
    const server = await startTCPServer(t, socket => socket.on("data", hear).write(stream))
    const { said } = await run(`const socket = await connect(${optionsOf(server)})
        let [total, largest, wrong] = [0, 0, 0]
        while (total < ${stream.length}) {
            const piece = await socket.recv()
            if (piece[0] !== total % 251) wrong++
            total += piece.length
            largest = Math.max(largest, piece.length)
        }
        say([total, largest, wrong].join())
        await socket.send("thanks")
        await socket.close()`)
    assert.deepEqual([said, String(await heard)], [["100000,1024,0"], "thanks"])
})

test("the clock keeps real time while a socket is open, and skips idle time again afterwards", async t => {
    let openedAt
    const server = await startTCPServer(t, socket => {
        openedAt = performance.now()
        socket.on("data", () => socket.end(String(Math.round(performance.now() - openedAt))))
    })
    const { said, frames } = await run(
        `const socket = await connect(${optionsOf(server)})
        say(await socket.recv(600))
        await socket.send("how long was that?")
        say((await socket.recv()).toString())
        await ds.sleep(600_000)`,
        { seconds: 700 },
    )
    assert.equal(said[0], "undefined")
    // The server may have been late in noticing the connection.
    assert.ok(Number(said[1]) > 300, said[1])
    assert.ok(frames[0].time > 600_000)
})

test("a run that ends closes its socket", async t => {
    let onClose
    const closed = new Promise(resolve => {
        onClose = resolve
    })
    const server = await startTCPServer(t, socket => socket.resume().on("close", onClose))
    await run(`await connect(${optionsOf(server)})`)
    assert.equal(await closed, false)
})

test("a Pico has no radio, and a Pico W no TLS and an error for a closed socket", async t => {
    const server = await startTCPServer(t, socket => socket.end())
    const source = `await attempt(async () => await (await connect(${optionsOf(server)})).recv())
        await attempt(async () => await get(${urlOf(server, "https")}))`
    const [pico, picoW] = [
        await run(source, { board: "pico" }),
        await run(source, { board: "pico_w" }),
    ]
    assert.match(pico.warnings[0].message, /this board has no Wi-Fi/)
    assert.match(picoW.warnings[0].message, /a Pico W's firmware has no TLS/)
    assert.equal(picoW.said[0], "recv without buf?")
})

const skip = spawnSync("openssl", ["version"]).status !== 0 && "needs openssl"

test("TLS works with a certificate that the PC trusts, and fails with another", {
    skip,
}, async t => {
    const cwd = folderWith()
    const request = `req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -keyout key -out cert -subj /CN=test -addext subjectAltName=IP:${LOOPBACK}`
    execFileSync("openssl", request.split(" "), { cwd, stdio: "ignore" })
    const [key, cert] = ["key", "cert"].map(name => readFileSync(join(cwd, name)))
    const server = await serve(
        t,
        createHTTPSServer({ key, cert }, (_, response) => response.end("secret")),
    )
    const source = `await attempt(async () => await get(${urlOf(server, "https")}))`
    assert.deepEqual((await run(source)).said, ["mbedtls_ssl_handshake"])

    const env = { ...process.env, NODE_EXTRA_CA_CERTS: join(cwd, "cert") }
    const { stdout } = await midpoint(["sim", programFor(source), "--network", "--frames", "1"], {
        env,
    })
    assert.deepEqual(saidIn(stdout.split("\n")), ["secret"])
})

test("the option is refused where there are no sockets to give", async () => {
    const firmware = fileWith("empty.uf2", "")
    const [typescript, javascript] = [fileWith("main.ts", ""), fileWith("main.js", "")]
    await assert.rejects(
        runProgram(typescript, { network: true, emulate: true, firmware }),
        /no Wi-Fi/,
    )
    await assert.rejects(runProgram(javascript, { network: true }), /--network is for DeviceScript/)
    await assert.rejects(
        runProgram(typescript, { network: "yes" }),
        /network must be true or false/,
    )
})
