// Espruino's console, as a way to evaluate expressions on a board.

import { once } from "node:events"
import { connect } from "node:net"
import type { Duplex } from "node:stream"
import { setTimeout as delay } from "node:timers/promises"
import { messageOf } from "../../host/errors.js"
import { CommandError } from "../errors.js"
import { loadSerialPort } from "./serial.js"

/** An ESP32's console has this speed, and a USB console takes any. */
export const ESPRUINO_BAUD = 115_200

/** Clears the input line, and breaks out of code that is running. */
const CTRL_C = "\x03"
/** At the start of a line: do not echo it, nor its value. */
const QUIET = "\x10"
// biome-ignore lint/suspicious/noControlCharactersInRegex: cursor moves and flow control
const CONTROLS = /\x1b\[[\d;?]*[A-Za-z]|[\x00-\x09\x0b-\x1f]/g

/** Opening the port resets many ESP32 boards, which then take a few seconds to start. */
const START_UP_MS = 6000
const REPEAT_MS = 500
/** Making room in a full Storage takes this long. */
const ANSWER_MS = 30_000
/** A program may keep the board from answering for good. */
const BUSY_MS = 5000

interface Reply {
    value?: unknown
    error?: string
}

export class EspruinoConsole {
    private heard = ""
    private questions = 0
    private lost = false
    private wake = (): void => {}

    private constructor(
        private readonly stream: Duplex,
        readonly port: string,
        readonly close: () => void,
    ) {
        const lose = (): void => {
            this.lost = true
            this.wake()
        }
        stream.on("error", lose).on("close", lose)
        stream.setEncoding("utf8").on("data", (text: string) => {
            this.heard += text
            this.wake()
        })
    }

    /** `port` is a serial port, or tcp://HOST:PORT for a console on the network. */
    static async open(port: string, baudRate: number): Promise<EspruinoConsole> {
        const SerialPort = port.startsWith("tcp://") ? undefined : await loadSerialPort()
        try {
            if (SerialPort) {
                const serial = new SerialPort({ path: port, baudRate })
                await once(serial, "open")
                return new EspruinoConsole(serial, port, () => serial.close(() => {}))
            }
            const url = new URL(port)
            const socket = connect(Number(url.port || 23), url.hostname)
            await once(socket, "connect")
            return new EspruinoConsole(socket, port, () => socket.destroy())
        } catch (error) {
            throw new CommandError(
                `cannot open ${port} (${messageOf(error).replace(/^Error:? /, "")}); check its name, and close any other program that uses it`,
            )
        }
    }

    /** Whether the expression comes true within the time that a board takes to start. */
    async answersTo(expression: string): Promise<boolean> {
        const end = performance.now() + START_UP_MS
        while (performance.now() < end) {
            const reply = await this.ask(expression, end - performance.now(), true)
            if (reply?.value) return true
            if (reply) await delay(REPEAT_MS)
        }
        return false
    }

    /** The value of an expression, which must fit one line. */
    async evaluate(expression: string): Promise<unknown> {
        const reply = await this.ask(expression, ANSWER_MS)
        if (!reply) throw new CommandError(`the board on ${this.port} stopped answering`)
        if (reply.error) throw new CommandError(`the board says: ${reply.error}`)
        return reply.value
    }

    /** Runs a statement and waits a while, without asking for an answer. */
    async tell(statement: string, ms: number): Promise<void> {
        this.stream.write(`${QUIET}${statement}\n`)
        await this.hear(() => undefined, ms)
    }

    /** The lines that a statement prints in that time, and whether the board answers afterwards. */
    async watch(statement: string, ms: number): Promise<{ lines: string[]; answers: boolean }> {
        this.heard = ""
        await this.tell(statement, ms)
        const answers = !!(await this.ask("true", BUSY_MS))
        const lines = this.heard
            .replace(CONTROLS, "")
            .split("\n")
            .map(line => line.replace(/^>+/, ""))
        return { lines: lines.filter(line => line.trim() && !/^<\d+>\{/.test(line)), answers }
    }

    /** With `insist`, it interrupts the board and asks again until there is a reply. */
    private ask(expression: string, ms: number, insist = false): Promise<Reply | undefined> {
        // The mark is sent in two pieces, so that an echo cannot pass for the answer.
        const id = ++this.questions
        const say = (fields: string): string => `print("<"+"${id}>"+JSON.stringify({${fields}}))`
        const question = `${QUIET}try{${say(`value:${expression}`)}}catch(e){${say('error:""+e')}}\n`
        const answer = new RegExp(`<${id}>(\\{.*\\})\\n`)
        const from = this.heard.length
        const read = (): Reply | undefined => {
            try {
                return JSON.parse(
                    answer.exec(this.heard.slice(from).replace(CONTROLS, ""))?.[1] ?? "",
                )
            } catch {
                return undefined
            }
        }
        // Otherwise an empty line is sent, since a port that is unplugged may fail only a write.
        const again = insist ? CTRL_C + question : `${QUIET}\n`
        const repeats = setInterval(() => this.stream.write(again), REPEAT_MS)
        this.stream.write(insist ? again : question)
        return this.hear(read, ms).finally(() => clearInterval(repeats))
    }

    /** Tries `read` whenever text comes, until it gives something or the time is up. */
    private hear<T>(read: () => T | undefined, ms: number): Promise<T | undefined> {
        return new Promise((resolve, reject) => {
            const timer = setTimeout(resolve, ms, undefined)
            this.wake = (): void => {
                const result = read()
                if (result === undefined && !this.lost) return
                clearTimeout(timer)
                if (result !== undefined) resolve(result)
                else reject(new CommandError(`the connection to ${this.port} was lost`))
            }
            this.wake()
        })
    }
}
