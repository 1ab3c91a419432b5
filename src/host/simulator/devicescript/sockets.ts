// The firmware's one socket, which `fetch` and MQTT use. With `--network` it is a socket of the PC's.
// Events, error texts and sizes follow the ESP32's firmware, and the Pico W's where that differs.

import { connect, isIP, type Socket } from "node:net"
import { setImmediate as letOthersRun } from "node:timers/promises"
import { connect as connectSecurely } from "node:tls"
import { NO_RADIO } from "../../firmware/wifi.js"
import { Pacer } from "../../pacer.js"
import type { Machine } from "../../toolchain/machine.js"
import type { Host } from "../run/events.js"

const EVENT = { open: 1, close: 2, error: 3, data: 4 }
const NOT_CONNECTED = -10
const MAX_PORT = 0xffff
/** The firmware reads this much at a time, and TCP's window lets about five such pieces wait. */
const [PIECE_BYTES, PIECES_A_TURN] = [1024, 5]

const NO_NETWORK = "the program waits for the network, which is simulated only with --network"
const NO_TLS =
    'a Pico W\'s firmware has no TLS, so there this connection would time out; use http: or proto: "tcp"'

interface Connection {
    socket: Socket
    isOpen: boolean
    /** Events that the VM has yet to get. Data waits in the socket instead. */
    events: [event: number, text?: string][]
    pacer: Pacer
}

export class Sockets {
    private connection: Connection | undefined

    /** This replaces the VM's own sockets, which would reach the network unasked. `chip` is the board's. */
    constructor(
        private readonly machine: Machine,
        private readonly host: Host,
        isAllowed: boolean,
        private readonly chip?: string,
    ) {
        machine.sockOpen = (address, port) => {
            const name = machine.HEAPU8.subarray(address, machine.HEAPU8.indexOf(0, address))
            if (isAllowed) this.open(String(Buffer.from(name)), Math.abs(port), port < 0)
            else host.emit({ type: "warning", code: "not-simulated", message: NO_NETWORK })
            return 0
        }
        machine.sockWrite = (address, length) => {
            if (!this.connection?.isOpen) return NOT_CONNECTED
            this.connection.socket.write(machine.HEAPU8.slice(address, address + length))
            return 0
        }
        machine.sockClose = () => this.close()
        machine.sockIsAvailable = () => true
    }

    /** True from the start of a connection until the program has heard of its end. */
    get isActive(): boolean {
        return this.connection !== undefined
    }

    /** Waits until the wall clock has caught up with the program's, and gives the VM what has come. */
    async keepUp(): Promise<void> {
        const { connection } = this
        if (!connection) return
        await connection.pacer.waitUntil(this.host.time)
        await letOthersRun()
        // The program must have its turn between events, as it does on a board.
        const [event, text] = connection.events.shift() ?? []
        if (event === EVENT.open) connection.isOpen = true
        else if (event) this.close()
        if (event) return this.deliver(event, Buffer.from(text ?? ""))

        const { socket } = connection
        for (let i = 0; i < PIECES_A_TURN && connection.isOpen; i++) {
            // With nothing to read, this is what lets the socket find its end.
            const piece: Buffer | null = socket.read(Math.min(socket.readableLength, PIECE_BYTES))
            if (piece) this.deliver(EVENT.data, piece)
        }
    }

    /** What the program has written is still sent. */
    close(): void {
        const { socket, isOpen } = this.connection ?? {}
        if (isOpen) socket?.destroySoon()
        else socket?.destroy()
        this.connection = undefined
    }

    private open(name: string, port: number, isSecure: boolean): void {
        this.close()
        const isPicoW = this.chip === "rp2040w"
        const message = this.chip === "rp2040" ? NO_RADIO : isPicoW && isSecure && NO_TLS
        if (message) this.host.emit({ type: "warning", code: "firmware-differs", message })

        // Node would throw for a port out of range. Nothing can listen on 0.
        const target = { host: name, port: port > MAX_PORT ? 0 : port }
        const socket = isSecure
            ? connectSecurely({ ...target, servername: isIP(name) ? undefined : name })
            : connect(target)
        const events: Connection["events"] = []
        let failure = "can't connect"
        socket.setNoDelay()
        socket.on("lookup", error => {
            if (error) failure = "can't resolve host"
        })
        socket.on("connect", () => {
            failure = "mbedtls_ssl_handshake"
        })
        socket.on(isSecure ? "secureConnect" : "connect", () => {
            failure = isSecure ? "mbedtls_ssl_read" : "recv error"
            events.push([EVENT.open])
        })
        socket.on("end", () =>
            events.push(isPicoW ? [EVENT.error, "recv without buf?"] : [EVENT.close]),
        )
        socket.on("error", () => events.push([EVENT.error, failure]))
        this.connection = { socket, events, isOpen: false, pacer: new Pacer() }
    }

    private deliver(event: number, bytes: Uint8Array): void {
        const { machine } = this
        const address = machine._malloc(bytes.length)
        machine.HEAPU8.set(bytes, address)
        machine._jd_em_tcpsock_on_event(event, address, bytes.length)
        machine._free(address)
    }
}
