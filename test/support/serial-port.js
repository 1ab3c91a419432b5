// A serial port with a stand-in board behind it: a pseudo-terminal, which Node cannot open itself.

import { spawnSync } from "node:child_process"
import { createContext, runInContext } from "node:vm"
import { crc32 } from "node:zlib"
import { launch } from "./programs.js"

export const NEEDS_PTY = {
    skip:
        (process.platform !== "linux" || spawnSync("python3", ["-c", "import pty"]).status !== 0) &&
        "needs Linux and python3, for a pseudo-terminal",
}

const RELAY = `
import os, pty, select, tty
master, port = pty.openpty()
tty.setraw(port)
print(os.ttyname(port), flush=True)
while True:
    for ready in select.select([0, master], [], [])[0]:
        os.write(master if ready == 0 else 1, os.read(ready, 4096))
`

/** `serve` gets the board's end as two streams. The port lasts as long as the test `t`. */
export async function serialPort(t, serve = () => {}) {
    const { child, until } = launch("python3", ["-c", RELAY])
    t.after(() => child.kill())
    const [, path] = await until(/^(\S+)\n/)
    // An answer may be under way as the cable is pulled.
    child.stdin.on("error", () => {})
    serve(child.stdout, child.stdin)
    const speed = () =>
        Number(spawnSync("stty", ["-F", path, "speed"], { encoding: "utf8" }).stdout)
    return { path, speed, unplug: () => child.kill() }
}

/** As much of Espruino's console and Storage as flashing uses. `onWrite` may spoil or refuse bytes. */
export function fakeConsole({ onWrite = () => {}, onLoad = () => {} } = {}) {
    const files = new Map()
    const Storage = {
        read: name => files.get(name)?.toString("latin1"),
        list: pattern => [...files.keys()].filter(name => pattern.test(name)),
        erase: name => void files.delete(name),
        write(name, text, offset, size) {
            const bytes = Buffer.from(text, "latin1")
            onWrite(name, bytes)
            if (offset === 0) files.set(name, Buffer.alloc(size, 0xff))
            if (files.get(name)[offset] !== 0xff) throw new Error("File already written")
            bytes.copy(files.get(name), offset)
        },
    }
    const board = { files, serve, resets: 0 }
    function serve(input, output) {
        const say = text => output.write(`\r\x1b[J${text}\r\n>`)
        let context
        const reset = () => {
            context = createContext({
                atob,
                setTimeout,
                print: (...values) => say(values.map(String).join(" ")),
                require: () => Storage,
                process: { version: "2v29", env: { BOARD: "ESP32", MODULES: "Storage,Wifi" } },
                E: { CRC32: text => crc32(Buffer.from(text, "latin1")) },
                setTime: seconds => Object.assign(board, { seconds }),
                load: () => say(onLoad() ?? ""),
                reset() {
                    board.resets++
                    reset()
                },
            })
            runInContext("var global = this", context)
        }
        reset()
        let line = ""
        const run = () => {
            // Like the real one, it waits for more while a bracket is open.
            if (line.split("(").length > line.split(")").length) return
            try {
                runInContext(line.replaceAll("\x10", ""), context)
            } catch (error) {
                say(`Uncaught ${error}`)
            }
            line = ""
        }
        input.on("data", text => {
            for (const character of String(text).replaceAll("\x03", "")) {
                line += character
                if (character === "\n") run()
            }
            // Ctrl-C acts only after all that came with it.
            if (text.includes("\x03")) line = ""
        })
    }
    return board
}
