// Espruino's console, as a way to evaluate expressions on a board.
//
// An ESP32-C3 takes in 128 bytes at a time, and drops a packet that does not fit. So a question is
// one short line, and the next waits for its answer. One that gets none is asked again, so it must
// be safe to evaluate twice.

import { once } from "node:events"
import { connect } from "node:net"
import type { Duplex } from "node:stream"
import { CommandError, messageOf } from "../errors.js"
import { loadSerialPort } from "./serial.js"

/** An ESP32's console has this speed, and a USB console takes any. */
export const ESPRUINO_BAUD = 115_200

/** Clears the input line, and on most boards breaks out of code that is running. */
const CTRL_C = "\x03"
/** At the start of a line: do not echo it, nor its value. */
const QUIET = "\x10"
// biome-ignore lint/suspicious/noControlCharactersInRegex: cursor moves and flow control
const CONTROLS = /\x1b\[[\d;?]*[A-Za-z]|[\x00-\x09\x0b-\x1f]/g

/** Opening the port resets many ESP32 boards, which then take a few seconds to start. */
const START_UP_MS = 6000
const REPEAT_MS = 500
/** Ctrl-C acts a little later, and would clear what followed it too closely. */
const CLEAR_MS = 100
/** Making room in a full Storage takes this long. */
const ANSWER_MS = 30_000
/** A program may keep the board from answering for good. */
const BUSY_MS = 5000

interface Question {
    /** Any other answer counts as none. */
    expected?: string
    ms: number
    /** Called when a try has gone unanswered, with all that the board has printed meanwhile. */
    beforeRepeat(printed: string): void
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
        const beforeRepeat = (): void => void this.stream.write(CTRL_C)
        return !!(await this.ask(expression, { expected: "true", ms: START_UP_MS, beforeRepeat }))
    }

    /** The value of an expression of up to 100 characters, as the board prints it. */
    async evaluate(expression: string, expected?: string): Promise<string> {
        const beforeRepeat = (printed: string): void => {
            // A damaged line can cause an error too, but not the same one twice.
            const error = /Uncaught (Error: .*)\n[\s\S]*Uncaught \1\n/.exec(printed)?.[1]
            if (error) throw new CommandError(`the board says: ${error}`)
            this.stream.write(CTRL_C)
        }
        const answer = await this.ask(expression, { expected, ms: ANSWER_MS, beforeRepeat })
        if (answer !== undefined) return answer
        throw new CommandError(
            `the board on ${this.port} stopped answering, or gets only damaged lines; check the cable`,
        )
    }

    /** Runs a statement and waits a while, without asking for an answer. */
    async tell(statement: string, ms: number): Promise<void> {
        this.stream.write(`${QUIET}${statement}\n`)
        await this.hear(() => undefined, ms)
    }

    /** The lines that the board prints in that time, and whether it answers afterwards. */
    async watch(ms: number): Promise<{ lines: string[]; answers: boolean }> {
        const from = this.heard.length
        await this.hear(() => undefined, ms)
        // Ctrl-C could break the program.
        const answers = !!(await this.ask("true", { ms: BUSY_MS, beforeRepeat() {} }))
        const lines = this.printedSince(from)
            .split("\n")
            .map(line => line.replace(/^>+/, ""))
        return { lines: lines.filter(line => line.trim() && !/^<\d+ true >$/.test(line)), answers }
    }

    private async ask(expression: string, question: Question): Promise<string | undefined> {
        const { expected, ms, beforeRepeat } = question
        const id = ++this.questions
        // The board joins "<" and the number, so that an echo cannot pass for the answer.
        const line = `${QUIET}print("<"+${id},${expression},">")\n`
        const pattern = new RegExp(`<${id} (.*) >\n`, "g")
        const from = this.heard.length
        const read = (): string | undefined =>
            [...this.printedSince(from).matchAll(pattern)]
                .map(([, answer]) => answer)
                .find(answer => expected === undefined || answer === expected)
        const end = performance.now() + ms
        let answer: string | undefined
        while (answer === undefined && performance.now() < end) {
            this.stream.write(line)
            answer = await this.hear(read, REPEAT_MS)
            if (answer !== undefined) break
            beforeRepeat(this.printedSince(from))
            answer = await this.hear(read, CLEAR_MS)
        }
        return answer
    }

    private printedSince(position: number): string {
        return this.heard.slice(position).replace(CONTROLS, "")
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
